// For a partner's page: fit each <iframe data-drivefit> to its content, and pass on what it selects
// as a `drivefit:selection` event. A plain script, so that it loads from another origin with no CORS.

(() => {
  const home = new URL(document.currentScript.src).origin;
  const frames = () => [...document.querySelectorAll("iframe[data-drivefit]")];
  // It says nothing but where it comes from, and a frame that is still loading has no origin yet.
  const greet = (frame) => frame.contentWindow?.postMessage({ type: "drivefit:hello" }, "*");

  addEventListener("message", ({ source, origin, data }) => {
    const frame = origin === home && frames().find((each) => each.contentWindow === source);
    if (!frame) return;
    if (data.type === "drivefit:hello") greet(frame);
    if (data.type === "drivefit:height") {
      Object.assign(frame.style, { display: "block", border: "0", height: `${data.height}px` });
      if (!frame.width) frame.style.width ||= "100%";
    }
    if (data.type === "drivefit:selection") {
      frame.dispatchEvent(new CustomEvent(data.type, { detail: data.selection, bubbles: true }));
    }
  });
  frames().forEach(greet);
})();
