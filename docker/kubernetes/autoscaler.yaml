# Needs an adapter that offers these Prometheus series as external metrics. Every process reports the same
# cluster-wide value, so the adapter's query must take max(), not sum(); docs/operations.md has the rule.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: ranksolve-worker
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: ranksolve-worker }
  minReplicas: 1
  maxReplicas: 20
  metrics:
    - type: External
      external:
        metric: { name: ranksolve_queue_depth }
        target: { type: AverageValue, averageValue: '4' }
    # Busy workers stay although the queue is empty.
    - type: External
      external:
        metric: { name: ranksolve_jobs_running }
        target: { type: AverageValue, averageValue: '2' }
