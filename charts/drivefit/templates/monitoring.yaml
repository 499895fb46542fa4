{{- /* Takes (list $ SUFFIX LABELS). The labels are those by which an operator finds the object. */}}
{{- define "drivefit.monitoringMetadata" -}}
{{- $ := first . -}}
name: {{ include "drivefit.fullname" $ }}{{ index . 1 }}
namespace: {{ $.Release.Namespace | quote }}
labels:
  {{- merge (dict) (last . | default dict) (include "drivefit.labels" (list $ "metrics") | fromYaml) | toYaml | nindent 2 }}
{{- end }}

{{- if .Values.serviceMonitor.enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "drivefit.monitoringMetadata" (list $ "" .Values.serviceMonitor.labels) | nindent 2 }}
spec:
  selector:
    matchLabels:
      {{- include "drivefit.releaseLabels" . | nindent 6 }}
  endpoints:
    - port: metrics
      path: /metrics
      interval: {{ .Values.serviceMonitor.interval }}
      {{- /* The metrics have a `service` label of their own, which would be renamed. */}}
      honorLabels: true
{{- end }}

{{- if (.Values.prometheusRule).enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  {{- include "drivefit.monitoringMetadata" (list $ "" .Values.prometheusRule.labels) | nindent 2 }}
spec:
  {{- /* Each release alerts on its own namespace, so that none fires twice. */}}
  {{- .Files.Get "files/alerts.yaml" | replace `namespace=~".*"` (printf "namespace=%q" .Release.Namespace) | nindent 2 }}
{{- end }}

{{- if (.Values.dashboard).enabled }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "drivefit.monitoringMetadata" (list $ "-dashboard" .Values.dashboard.labels) | nindent 2 }}
data:
  drivefit.json: {{ .Files.Get "files/dashboard.json" | toJson }}
{{- end }}
