apiVersion: 1
providers:
  - name: lensq
    type: file
    options:
      path: /etc/grafana/dashboards
