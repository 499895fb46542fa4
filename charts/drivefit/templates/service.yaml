{{- range $name, $service := include "drivefit.services" . | fromYaml }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "drivefit.metadata" (list $ $name) | nindent 2 }}
  {{- with $service.serviceAnnotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: ClusterIP
  selector:
    {{- include "drivefit.selector" (list $ $name) | nindent 4 }}
  ports:
    - {name: http, port: 80, targetPort: http}
    - {name: metrics, port: 9464, targetPort: metrics}
{{- end }}
