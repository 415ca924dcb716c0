name: Nerode
description: >-
  Check that a pull request changes no regex's meaning; or, with a command,
  hunt for bugs in a regex engine.

inputs:
  command:
    description: The shell command that starts the engine's adapter.
    default: ""
  base:
    description: Without a command, the commit to compare the checkout with.
    default: ${{ github.event.pull_request.base.sha || github.event.before }}
  options:
    description: Without a command, more words for verify diff.
    default: ""
  seconds:
    description: How long to hunt.
    default: "600"
  seed:
    description: Decides the patterns.
    default: ${{ github.run_id }}
  ledger:
    description: A file of known findings, which do not fail the job.
    default: ""
  baseline:
    description: >-
      The shell command that starts the adapter of an older build. A failure
      that it shares does not fail the job.
    default: ""
  out:
    description: The run's folder, which gives its artifact a name.
    default: nerode-report

runs:
  using: composite
  steps:
    - if: inputs.command == ''
      shell: bash
      env:
        BASE: ${{ inputs.base }}
        OPTIONS: ${{ inputs.options }}
        OUT: ${{ inputs.out }}
      run: |
        if [[ ! $BASE =~ ^[[:alnum:]] || $BASE =~ ^0+$ ]]; then
          echo "There is no commit to compare with; give the input base." >&2
          exit 2
        fi
        # A checkout has one commit, unless it asks for more.
        if ! git cat-file -e "$BASE^{commit}" 2> /dev/null; then
          if ! git fetch --quiet --depth 1 origin "$BASE"; then
            echo "Give the base as a branch, a tag or a full commit id," \
              "or check out with fetch-depth: 0." >&2
            exit 2
          fi
          BASE=FETCH_HEAD
        fi
        mkdir -p -- "$OUT"
        rm -f -- "$OUT/summary.md"
        read -ra options <<< "${OPTIONS//$'\n'/ }"
        "$GITHUB_ACTION_PATH/scripts/verify" diff "$BASE" HEAD \
          --sarif "$OUT/regexes.sarif" --markdown "$OUT/summary.md" \
          "${options[@]}"
    - if: inputs.command != ''
      shell: bash
      env:
        COMMAND: ${{ inputs.command }}
        DURATION: ${{ inputs.seconds }}
        SEED: ${{ inputs.seed }}
        LEDGER: ${{ inputs.ledger }}
        BASELINE: ${{ inputs.baseline }}
        OUT: ${{ inputs.out }}
      run: |
        # If the hunt cannot start, an earlier one's summary must not be shown.
        rm -f -- "$OUT/summary.md"
        "$GITHUB_ACTION_PATH/scripts/verify" fuzz --oracle-command "$COMMAND" \
          --seconds "$DURATION" --seed "$SEED" --out "$OUT" \
          ${LEDGER:+--ledger "$LEDGER"} \
          ${BASELINE:+--baseline-command "$BASELINE"}
    - id: report
      if: always()
      shell: bash
      env:
        OUT: ${{ inputs.out }}
        JOB_INDEX: ${{ strategy.job-index }}
        JOB_TOTAL: ${{ strategy.job-total }}
      run: |
        if [[ -f $OUT/summary.md ]]; then
          cat "$OUT/summary.md" >> "$GITHUB_STEP_SUMMARY"
        fi
        # A name cannot hold these, nor be used by two jobs of a matrix.
        name=$(printf %s "$OUT" | tr '/\\":<>|*?\r\n' -)
        if ((JOB_TOTAL > 1)); then name+=-$JOB_INDEX; fi
        echo "name=$name" >> "$GITHUB_OUTPUT"
    - if: always()
      uses: actions/upload-artifact@v7
      with:
        name: ${{ steps.report.outputs.name }}
        path: ${{ inputs.out }}
