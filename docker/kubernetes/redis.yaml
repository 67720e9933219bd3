apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: ranksolve-redis
spec:
  serviceName: ranksolve-redis
  selector:
    matchLabels: { app: ranksolve-redis }
  template:
    metadata:
      labels: { app: ranksolve-redis }
    spec:
      automountServiceAccountToken: false
      securityContext: { runAsNonRoot: true, runAsUser: 999, fsGroup: 999 }
      containers:
        - name: redis
          image: redis:7.4-alpine
          args:
            - --appendonly
            - 'yes'
            - --maxmemory
            - 3gb
            - --maxmemory-policy
            - noeviction
            - --requirepass
            - $(REDISCLI_AUTH)
          env:
            - name: REDISCLI_AUTH
              valueFrom:
                secretKeyRef: { name: ranksolve, key: redis-password }
          ports:
            - { name: redis, containerPort: 6379 }
          resources:
            requests: { cpu: 250m, memory: 4Gi }
            limits: { memory: 6Gi }
          livenessProbe:
            tcpSocket: { port: redis }
          readinessProbe:
            exec: { command: [sh, -c, 'redis-cli ping | grep -q PONG'] }
            periodSeconds: 5
          volumeMounts:
            - { name: jobs, mountPath: /data }
  volumeClaimTemplates:
    - metadata:
        name: jobs
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 16Gi }
---
apiVersion: v1
kind: Service
metadata:
  name: ranksolve-redis
spec:
  selector: { app: ranksolve-redis }
  ports:
    - { name: redis, port: 6379 }
