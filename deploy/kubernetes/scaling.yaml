apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: psl2z
  labels:
    app.kubernetes.io/name: psl2z
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: psl2z
  minReplicas: 2
  maxReplicas: 10
  # Not memory: a full cache is no sign of load.
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 80
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: psl2z
  labels:
    app.kubernetes.io/name: psl2z
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: psl2z
