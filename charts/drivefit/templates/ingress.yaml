{{- with .Values.ingress }}
{{- if .enabled }}
{{- $gateway := printf "%s-gateway" (include "drivefit.fullname" $) }}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "drivefit.metadata" (list $ "gateway") | nindent 2 }}
  {{- with .annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with .className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- if .tls.enabled }}
  tls:
    - hosts: [{{ quote .host }}]
      secretName: {{ .tls.secretName | default (printf "%s-tls" $gateway) | quote }}
  {{- end }}
  rules:
    - host: {{ quote .host }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ $gateway }}
                port: {name: http}
{{- end }}
{{- end }}
