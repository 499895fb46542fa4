# A start for production: copy it, and put in your own image, host, namespaces and issuer.
# It generates nothing, so it renders the same each time. Make its two Secrets first.

apiKeys:
  existingSecret: drivefit-partner-keys

redis:
  existingSecret: drivefit-redis-password
  maxMemoryMi: 512
  resources:
    requests: {cpu: 250m, memory: 768Mi}
    limits: {memory: 768Mi}

defaults:
  autoscaling: {maxReplicas: 6}
  spread: {nodes: DoNotSchedule, zones: ScheduleAnyway}

# A whole core each, so that the autoscaler's target is the load of docs/performance.md's plan.
services:
  gateway:
    autoscaling: {minReplicas: 3, maxReplicas: 20}
    resources:
      requests: {cpu: "1"}
  sizing:
    autoscaling: {minReplicas: 3, maxReplicas: 20}
    resources:
      requests: {cpu: "1"}

ingress:
  enabled: true
  className: nginx
  host: drivefit.example.com
  annotations:
    cert-manager.io/cluster-issuer: letsencrypt

tracing:
  endpoint: http://otel-collector.monitoring:4318

serviceMonitor:
  enabled: true

networkPolicy:
  callers:
    from:
      - namespaceSelector:
          matchLabels: {kubernetes.io/metadata.name: ingress-nginx}
  scraper:
    from:
      - namespaceSelector:
          matchLabels: {kubernetes.io/metadata.name: monitoring}
        podSelector:
          matchLabels: {app.kubernetes.io/name: prometheus}
  collector:
    to:
      - namespaceSelector:
          matchLabels: {kubernetes.io/metadata.name: monitoring}
        podSelector:
          matchLabels: {app.kubernetes.io/name: opentelemetry-collector}
