apiVersion: example.com/v1
kind: Backup
metadata: { name: nightly }
spec:
  target: db-1
  kep: 30
