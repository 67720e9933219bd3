# kubectl create secret generic ranksolve --from-literal=api-keys=... --from-literal=redis-password=...
# kubectl apply -k docker/kubernetes
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - redis.yaml
  - api.yaml
  - worker.yaml
  - autoscaler.yaml
images:
  # Add newName: the place that you pushed the image to.
  - name: ranksolve
    newTag: 0.1.0
configMapGenerator:
  - name: ranksolve
    literals:
      - JOB_MEMORY_BYTES=2147483648
      - MAX_STORED_BYTES=2147483648
      - RESULT_TTL=86400
      - DRAIN_SECONDS=60
