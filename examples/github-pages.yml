# Save as .github/workflows/feeds.yml in the repository that holds your feeds.toml. In its settings, set
# the source of Pages to "GitHub Actions", and the variable EASTERCAL to git+ and eastercal's clone address.
name: Publish the feeds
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
        env:
          EASTERCAL: ${{ vars.EASTERCAL }}
      # Four spaces before each line make Markdown show it as plain text.
      - id: preview
        run: |
          report=$(eastercal build -o public --report --dry-run)
          printf '%s\n' "${report:-No feed would be edited.}" | sed 's/^/    /' >> "$GITHUB_STEP_SUMMARY"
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
        env:
          EASTERCAL: ${{ vars.EASTERCAL }}
      # The old feeds hold each event's SEQUENCE, so they are committed for the next run to find.
      # .gitattributes keeps git from changing their line endings.
      # .built makes a commit each month: GitHub stops the schedule of a repository idle for 60 days.
      - id: build
        run: |
          report=$(eastercal build -o public --report)
          printf '%s\n' "${report:-No feed was edited.}" | sed 's/^/    /' >> "$GITHUB_STEP_SUMMARY"
          echo '*.ics -text' > public/.gitattributes
          date -u +%Y-%m > .built
          git add --force public .built
          git diff --cached --quiet ||
            git -c user.name=eastercal -c user.email=eastercal@example.org commit -m "Rebuild the feeds"
          git push
      - uses: actions/upload-pages-artifact@v5
        with:
          path: public
      - uses: actions/deploy-pages@v5
