# One Prometheus job for each application; LensqDown expects its name to start with "lensq".
# docs/operations.md says what to do about each alert.
groups:
  - name: lensq
    rules:
      - alert: LensqDown
        expr: up{job=~"lensq.*"} == 0 or absent(up{job=~"lensq.*"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "lensq {{ $labels.instance }} does not answer"

      - alert: LensqRestarting
        expr: changes(process_start_time_seconds[30m]) > 2 and on (job, instance) lensq_live
        labels: {severity: critical}
        annotations:
          summary: "lensq {{ $labels.instance }} started {{ $value }} times in half an hour"

      - alert: LensqNotReady
        expr: lensq_ready == 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: "lensq {{ $labels.instance }} has not been processing for 10 minutes"

      - alert: LensqLostRecords
        expr: max by (job, topic) (lensq_lost_records) > 0
        labels: {severity: critical}
        annotations:
          summary: "Up to {{ $value | humanize }} records of {{ $labels.topic }} were deleted before lensq had read them"

      - alert: LensqRegistryDown
        expr: sum by (job) (rate(lensq_registry_waits_total[2m])) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Records are waiting for the schema registry

      # Every instance reports the lag of the whole application, hence max.
      - alert: LensqFallingBehind
        expr: |
          sum by (job) (max by (job, topic) (min_over_time(lensq_lag_records[5m]))) > 100000
          and sum by (job) (max by (job, topic) (deriv(lensq_lag_records[10m]))) >= 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanize }} records are waiting, and the backlog is not shrinking"

      - alert: LensqSolutionsStale
        expr: |
          min by (job) (lensq_newest_solution_age_seconds) > 900
          and sum by (job) (rate(lensq_updates_total[5m])) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Updates arrive, but nothing has been solved for {{ $value | humanizeDuration }}"

      - alert: LensqSolvesFailing
        expr: sum by (job) (increase(lensq_solve_failures_total[15m])) > 2
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanize }} solves failed in 15 minutes"

      - alert: LensqDeadLetters
        expr: sum by (job) (increase(lensq_dead_letters_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanize }} records went to the dead letters in 15 minutes"

      - alert: LensqFutureTimestamps
        expr: sum by (job) (increase(lensq_future_timestamps_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanize }} updates in 15 minutes were stamped more than an hour ahead"

      - alert: LensqFollowerStopped
        expr: max by (job, follower) (lensq_follow_ready) == 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: "The follower {{ $labels.follower }} has not run for 10 minutes"

      - alert: LensqFollowerLostOffsets
        expr: max by (job, follower) (lensq_follow_lost_offsets_total) > 0
        labels: {severity: critical}
        annotations:
          summary: "Up to {{ $value | humanize }} records were deleted before the follower {{ $labels.follower }} had read them"

      - alert: LensqFollowerFallingBehind
        expr: |
          max by (job, follower) (min_over_time(lensq_follow_lag_records[5m])) > 100000
          and max by (job, follower) (deriv(lensq_follow_lag_records[10m])) >= 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanize }} records wait for the follower {{ $labels.follower }}, and the backlog is not shrinking"

      - alert: LensqFollowerDeadLetters
        expr: sum by (job, follower) (increase(lensq_follow_dead_letters_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "The follower {{ $labels.follower }} could not read {{ $value | humanize }} records in 15 minutes"

      # Every instance of a follower counts all of these, hence max.
      - alert: LensqFollowerUpdatesRefused
        expr: max by (job, follower) (increase(lensq_follow_refused_updates_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "The processor refused {{ $value | humanize }} updates of the follower {{ $labels.follower }} in 15 minutes"

      - alert: LensqInaccurate
        expr: max by (job) (lensq_worst_coefficient_error) > 0.5
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "A model's coefficients may be off by {{ $value | humanizePercentage }}"
