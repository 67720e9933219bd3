apiVersion: apps/v1
kind: Deployment
metadata:
  name: ranksolve-api
spec:
  replicas: 2
  selector:
    matchLabels: { app: ranksolve-api }
  template:
    metadata:
      labels: { app: ranksolve-api }
      annotations:
        prometheus.io/scrape: 'true'
        prometheus.io/port: '8080'
    spec:
      terminationGracePeriodSeconds: 30
      automountServiceAccountToken: false
      enableServiceLinks: false
      containers:
        - name: api
          image: ranksolve
          args: [api]
          ports:
            - { name: http, containerPort: 8080 }
          envFrom:
            - configMapRef: { name: ranksolve }
          env:
            - name: API_KEYS
              valueFrom:
                secretKeyRef: { name: ranksolve, key: api-keys }
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: ranksolve, key: redis-password }
            - name: REDIS_URL
              value: redis://:$(REDIS_PASSWORD)@ranksolve-redis:6379
          resources:
            requests: { cpu: 500m, memory: 1Gi }
            limits: { memory: 4Gi }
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
          lifecycle:
            # Keeps answering until the Service has stopped sending.
            preStop:
              exec: { command: [sleep, '5'] }
---
apiVersion: v1
kind: Service
metadata:
  name: ranksolve
spec:
  selector: { app: ranksolve-api }
  ports:
    - { name: http, port: 80, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: ranksolve-api
spec:
  minAvailable: 1
  selector:
    matchLabels: { app: ranksolve-api }
