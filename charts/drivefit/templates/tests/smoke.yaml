apiVersion: v1
kind: Pod
metadata:
  {{- include "drivefit.metadata" (list $ "test") | nindent 2 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  {{- include "drivefit.pod" (list $ .Values.defaults) | nindent 2 }}
  restartPolicy: Never
  containers:
    - name: test
      {{- include "drivefit.container" (list $ .Values.image .Values.test.resources) | nindent 6 }}
      command:
        - python
        - -c
        - |
          {{- .Files.Get "files/smoke.py" | nindent 10 }}
      env:
        - {name: GATEWAY_URL, value: "http://{{ include "drivefit.fullname" . }}-gateway:80"}
        - name: API_KEY
          valueFrom:
            {{- /* Optional, so that the test says what is missing rather than never starts. */}}
            secretKeyRef: {name: {{ include "drivefit.keysSecret" . | quote }}, key: test-key, optional: true}
