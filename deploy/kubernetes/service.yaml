# Reachable only inside the cluster: the service has no authentication of its own.
apiVersion: v1
kind: Service
metadata:
  name: psl2z
  labels:
    app.kubernetes.io/name: psl2z
spec:
  selector:
    app.kubernetes.io/name: psl2z
  ports:
    - name: http
      port: 80
      targetPort: http
