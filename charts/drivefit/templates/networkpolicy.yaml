{{- if .Values.networkPolicy.enabled }}
{{- $policy := .Values.networkPolicy }}
{{- $services := include "drivefit.calls" . | fromYaml }}
{{- $calls := merge (dict "test" (list "gateway")) $services }}
{{- $outsideRedis := .Values.externalRedis.existingSecret }}
{{- if not $outsideRedis }}
{{- $_ := set $calls "redis" list }}
{{- end }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "drivefit.metadata" (list $ "deny-all") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "drivefit.releaseLabels" . | nindent 6 }}
  policyTypes: [Ingress, Egress]
{{- range $name, $callees := $calls }}
{{- $traced := and $.Values.tracing.endpoint (hasKey $services $name) }}
{{- $port := eq $name "redis" | ternary 6379 8000 }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "drivefit.metadata" (list $ $name) | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "drivefit.selector" (list $ $name) | nindent 6 }}
  policyTypes: [Ingress, Egress]
  {{- if ne $name "test" }}
  ingress:
    {{- range $caller, $itsCallees := $calls }}
    {{- if has $name $itsCallees }}
    - from:
        - podSelector:
            matchLabels:
              {{- include "drivefit.selector" (list $ $caller) | nindent 14 }}
      ports: [{protocol: TCP, port: {{ $port }}}]
    {{- end }}
    {{- end }}
    {{- with and (eq $name "gateway") $policy.callers.from }}
    - from: {{ toJson . }}
      ports: [{protocol: TCP, port: {{ $port }}}]
    {{- end }}
    {{- with and (hasKey $services $name) $policy.scraper.from }}
    - from: {{ toJson . }}
      ports: [{protocol: TCP, port: 9464}]
    {{- end }}
  {{- end }}
  {{- if or $callees $traced }}
  egress:
    - to: {{ toJson $policy.dns.to }}
      ports: [{protocol: UDP, port: {{ $policy.dns.port }}}, {protocol: TCP, port: {{ $policy.dns.port }}}]
    {{- range $callees }}
    {{- if and (eq . "redis") $outsideRedis }}
    - to: {{ toJson $policy.externalRedis.to }}
      ports:
        {{- range prepend ($policy.externalRedis.otherPorts | default list) $policy.externalRedis.port }}
        - {protocol: TCP, port: {{ . }}}
        {{- end }}
    {{- else }}
    - to:
        - podSelector:
            matchLabels:
              {{- include "drivefit.selector" (list $ .) | nindent 14 }}
      ports: [{protocol: TCP, port: {{ eq . "redis" | ternary 6379 8000 }}}]
    {{- end }}
    {{- end }}
    {{- if $traced }}
    {{- $url := urlParse $.Values.tracing.endpoint }}
    {{- $urlPort := regexFind ":[0-9]+$" $url.host | trimPrefix ":" | default (eq $url.scheme "https" | ternary 443 80) }}
    - to: {{ toJson $policy.collector.to }}
      ports: [{protocol: TCP, port: {{ $policy.collector.port | default $urlPort }}}]
    {{- end }}
  {{- end }}
{{- end }}
{{- end }}
