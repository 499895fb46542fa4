{{- range $name, $service := include "drivefit.services" . | fromYaml }}
{{- with include "drivefit.scalerRange" (list $ $name $service) }}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  {{- include "drivefit.metadata" (list $ $name) | nindent 2 }}
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: {{ include "drivefit.fullname" $ }}-{{ $name }}
  {{- nindent 2 . }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: {{ $service.autoscaling.targetCPUPercent }}
{{- end }}
{{- end }}
