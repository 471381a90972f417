# Save as .github/workflows/feeds.yml in the repository that holds your feeds.toml. In its settings, set
# the source of Pages to "GitHub Actions". The job pushes the feeds to main. If main is protected, that
# push is rejected, unless your rules let this workflow pass.
name: Publish the feeds
env:
  # Put eastercal's clone address after git+. A pull request from a fork could not read it from a variable.
  EASTERCAL: git+https://example.org/eastercal.git
  # Write "--keep-going" here to go on when one file is wrong. The job then publishes first, and fails last.
  KEEP_GOING: ""
on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:
permissions:
  contents: read
jobs:
  # A pull request publishes nothing. Its job's summary tells what the edit would do.
  preview:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: pip install "$EASTERCAL"
      # Four spaces before each line make Markdown show it as plain text.
      - id: preview
        run: |
          status=0
          report=$(eastercal build -o public --report --dry-run $KEEP_GOING 2>&1) || status=$?
          printf '%s\n' "${report:-No feed would be edited.}" | sed 's/^/    /' >> "$GITHUB_STEP_SUMMARY"
          [ $status = 0 ] || { echo "The job's summary says what is wrong."; exit $status; }
  publish:
    if: github.event_name != 'pull_request'
    permissions:
      contents: write
      pages: write
      id-token: write
    concurrency: feeds
    runs-on: ubuntu-latest
    environment: github-pages
    steps:
      - uses: actions/checkout@v6
        with:
          ref: main
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: pip install "$EASTERCAL"
      # The old feeds hold each event's SEQUENCE, so they are committed for the next run to find.
      # .gitattributes keeps git from changing their line endings.
      # The copy of your files is committed too. It holds only what the repository had, and is not published.
      # .built makes a commit each month: GitHub stops the schedule of a repository idle for 60 days.
      - id: build
        run: |
          status=0
          report=$(eastercal build -o public --report $KEEP_GOING 2>&1) || status=$?
          printf '%s\n' "${report:-No feed was edited.}" | sed 's/^/    /' >> "$GITHUB_STEP_SUMMARY"
          [ $status = 0 ] || echo "The job's summary says what is wrong."
          [ $status = 0 ] || [ "$status $KEEP_GOING" = "2 --keep-going" ] || exit $status
          echo "BUILD_STATUS=$status" >> "$GITHUB_ENV"
          echo '*.ics -text' > public/.gitattributes
          date -u +%Y-%m > .built
          git add --force public .built
          find . -maxdepth 1 -name '.eastercal-*.copy' -exec git add --force {} +
          git diff --cached --quiet ||
            git -c user.name=eastercal -c user.email=eastercal@example.org commit -m "Rebuild the feeds"
          git push
      - uses: actions/upload-pages-artifact@v5
        with:
          path: public
      - uses: actions/deploy-pages@v5
      - id: finish
        run: exit "$BUILD_STATUS"
