{{- /* Each is made once. An upgrade finds it in the cluster, and keeps it as it is. */}}
{{- if not .Values.apiKeys.existingSecret }}
---
apiVersion: v1
kind: Secret
metadata:
  {{- include "drivefit.metadata" (list $ "keys") | nindent 2 }}
data:
  {{- with (lookup "v1" "Secret" .Release.Namespace (include "drivefit.keysSecret" .)).data }}
  {{- toYaml . | nindent 2 }}
  {{- else }}
  {{- $records := list }}
  {{- range $name, $quota := dict "first-key" 100000 "test-key" 1000 }}
  {{- $key := printf "dfk_%s" (randBytes 32 | sha256sum) }}
  {{- $records = append $records (dict "name" $name "sha256" (sha256sum $key) "quota" $quota "window_s" 3600) }}
  {{ $name }}: {{ b64enc $key }}
  {{- end }}
  keys.json: {{ dict "format_version" 1 "keys" $records | toPrettyJson | b64enc }}
  {{- end }}
{{- end }}
{{- if not (or .Values.redis.existingSecret .Values.externalRedis.existingSecret) }}
---
apiVersion: v1
kind: Secret
metadata:
  {{- include "drivefit.metadata" (list $ "redis") | nindent 2 }}
data:
  {{- with (lookup "v1" "Secret" .Release.Namespace (include "drivefit.redisSecret" .)).data }}
  {{- toYaml . | nindent 2 }}
  {{- else }}
  password: {{ randAlphaNum 40 | b64enc }}
  {{- end }}
{{- end }}
