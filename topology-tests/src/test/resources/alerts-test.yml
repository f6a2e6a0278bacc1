rule_files:
  - ../../../../config/prometheus/alerts.yml
evaluation_interval: 1m

tests:
  - name: a healthy application that works off a backlog raises nothing
    interval: 1m
    input_series:
      - {series: 'up{job="lensq", instance="a"}', values: 1x60}
      - {series: 'lensq_live{job="lensq", instance="a"}', values: 1x60}
      - {series: 'process_start_time_seconds{job="lensq", instance="a"}', values: 1x30 2x30}
      - {series: 'lensq_ready{job="lensq", instance="a"}', values: 1x35 0x3 1x20}
      - {series: 'lensq_lag_records{job="lensq", instance="a", topic="t"}', values: 9000000-100000x60}
      - {series: 'lensq_updates_total{job="lensq", instance="a"}', values: 0+1000x60}
      - {series: 'lensq_newest_solution_age_seconds{job="lensq", instance="a"}', values: 5x60}
      - {series: 'lensq_dead_letters_total{job="lensq", instance="a"}', values: 7x60}
      - {series: 'lensq_solve_failures_total{job="lensq", instance="a"}', values: 7x60}
      - {series: 'lensq_registry_waits_total{job="lensq", instance="a"}', values: 7x60}
      - {series: 'lensq_worst_coefficient_error{job="lensq", instance="a"}', values: 0.1x60}
      - {series: 'lensq_lost_records{job="lensq", instance="a", topic="t"}', values: 9x10 0x50}
      - {series: 'lensq_future_timestamps_total{job="lensq", instance="a"}', values: 7x60}
      - {series: 'lensq_follow_ready{job="lensq", instance="a", follower="f"}', values: 0x60}
      - {series: 'lensq_follow_ready{job="lensq", instance="b", follower="f"}', values: 1x60}
      - {series: 'lensq_follow_lost_offsets_total{job="lensq", instance="a", follower="f"}', values: 0x60}
      - {series: 'lensq_follow_lag_records{job="lensq", instance="a", follower="f"}', values: 9000000-100000x60}
      - {series: 'lensq_follow_dead_letters_total{job="lensq", instance="a", follower="f"}', values: 7x60}
      - {series: 'lensq_follow_refused_updates_total{job="lensq", instance="a", follower="f"}', values: 7x60}
    promql_expr_test:
      - expr: ALERTS{alertstate="firing"}
        eval_time: 40m
        exp_samples: []

  - name: each fault raises its alert
    interval: 1m
    input_series:
      - {series: 'up{job="lensq", instance="b"}', values: 0x60}
      - {series: 'lensq_live{job="lensq", instance="a"}', values: 1x60}
      - {series: 'process_start_time_seconds{job="lensq", instance="a"}', values: 0+60x60}
      - {series: 'lensq_ready{job="lensq", instance="a"}', values: 0x60}
      - {series: 'lensq_lag_records{job="lensq", instance="a", topic="t"}', values: 0+100000x60}
      - {series: 'lensq_updates_total{job="lensq", instance="a"}', values: 0+1000x60}
      - {series: 'lensq_newest_solution_age_seconds{job="lensq", instance="a"}', values: 0+60x60}
      - {series: 'lensq_dead_letters_total{job="lensq", instance="a"}', values: 0+1x60}
      - {series: 'lensq_solve_failures_total{job="lensq", instance="a"}', values: 0+1x60}
      - {series: 'lensq_registry_waits_total{job="lensq", instance="a"}', values: 0+9x60}
      - {series: 'lensq_worst_coefficient_error{job="lensq", instance="a"}', values: 0.9x60}
      - {series: 'lensq_lost_records{job="lensq", instance="a", topic="t"}', values: 9x60}
      - {series: 'lensq_future_timestamps_total{job="lensq", instance="a"}', values: 0+1x60}
      - {series: 'lensq_follow_ready{job="lensq", instance="a", follower="f"}', values: 0x60}
      - {series: 'lensq_follow_lost_offsets_total{job="lensq", instance="a", follower="f"}', values: 9x60}
      - {series: 'lensq_follow_lag_records{job="lensq", instance="a", follower="f"}', values: 0+100000x60}
      - {series: 'lensq_follow_dead_letters_total{job="lensq", instance="a", follower="f"}', values: 0+1x60}
      - {series: 'lensq_follow_refused_updates_total{job="lensq", instance="a", follower="f"}', values: 0+1x60}
    promql_expr_test:
      - expr: count(count by (alertname) (ALERTS{alertstate="firing"}))
        eval_time: 40m
        exp_samples:
          - {labels: '{}', value: 16}
