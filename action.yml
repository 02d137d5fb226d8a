name: raytracer
description: Test your own program from the Ray Tracing in One Weekend books, and keep the report
inputs:
  command:
    description: quiz, check or compare
    required: true
  arguments:
    description: What follows the command. Quotes group words, and nothing is expanded
    required: true
  artifact:
    description: The name to keep the report under; raytracer-COMMAND if left out
runs:
  using: composite
  steps:
    - shell: bash
      run: '[ -x "$GITHUB_ACTION_PATH/raytracer" ] || "$GITHUB_ACTION_PATH/build.sh"'
    # Inputs go by the environment. Written into `run`, they would be the shell's code.
    - id: judge
      shell: bash
      env:
        INPUT_COMMAND: ${{ inputs.command }}
        INPUT_ARGUMENTS: ${{ inputs.arguments }}
      run: python3 "$GITHUB_ACTION_PATH/packaging/action.py" "$GITHUB_ACTION_PATH/raytracer"
    - if: ${{ !cancelled() && steps.judge.outputs.report }}
      uses: actions/upload-artifact@v7
      with:
        name: ${{ inputs.artifact || format('raytracer-{0}', inputs.command) }}
        path: ${{ steps.judge.outputs.report }}
