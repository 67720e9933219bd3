apiVersion: apps/v1
kind: Deployment
metadata:
  name: ranksolve-worker
spec:
  selector:
    matchLabels: { app: ranksolve-worker }
  template:
    metadata:
      labels: { app: ranksolve-worker }
      annotations:
        prometheus.io/scrape: 'true'
        prometheus.io/port: '8080'
    spec:
      # Longer than DRAIN_SECONDS, so that there is time to hand jobs back.
      terminationGracePeriodSeconds: 70
      automountServiceAccountToken: false
      enableServiceLinks: false
      containers:
        - name: worker
          image: ranksolve
          args: [worker]
          ports:
            - { name: http, containerPort: 8080 }
          envFrom:
            - configMapRef: { name: ranksolve }
          env:
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: ranksolve, key: redis-password }
            - name: REDIS_URL
              value: redis://:$(REDIS_PASSWORD)@ranksolve-redis:6379
          resources:
            # One solver for each core of the limit, and JOB_MEMORY_BYTES + 400 MiB for each solver.
            requests: { cpu: '2', memory: 6Gi }
            limits: { cpu: '2', memory: 6Gi }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 30
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
            seccompProfile: { type: RuntimeDefault }
