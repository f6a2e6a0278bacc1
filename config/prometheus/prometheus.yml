# Scrapes every instance of the lensq service in docker-compose.yml.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: lensq
    dns_sd_configs:
      - names: [lensq]
        type: A
        port: 8080
        refresh_interval: 15s
