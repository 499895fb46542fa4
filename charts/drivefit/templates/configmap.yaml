{{- with .Values.catalogueData.files }}
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "drivefit.catalogueConfigMap" $ }}
  namespace: {{ $.Release.Namespace | quote }}
  labels:
    {{- include "drivefit.labels" (list $ "catalogue") | nindent 4 }}
immutable: true
data:
  {{- toYaml . | nindent 2 }}
{{- end }}
