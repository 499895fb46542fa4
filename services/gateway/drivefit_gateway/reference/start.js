// The gateway may stand under a path prefix, which only this script's own address tells.
const root = new URL("..", document.currentScript.src).href.slice(0, -1);

fetch(`${root}/openapi.json`)
  .then((response) => response.json())
  .then((contract) =>
    SwaggerUIBundle({
      spec: { ...contract, servers: [{ url: root }] },
      dom_id: "#reference",
      deepLinking: true,
      tryItOutEnabled: true,
      displayRequestDuration: true,
      defaultModelsExpandDepth: 0,
      // Left unset, this names a validator on another host.
      validatorUrl: null,
    }),
  );
