"""The shell steps of action.yml, run as a runner would."""

import re
import unittest

import yaml

from common import ROOT, VERIFY, InScratch, write_script


class Action(InScratch):
    def run_steps(self, status, **given):
        action = yaml.safe_load((ROOT / "action.yml").read_text())
        values = {f"inputs.{name}": given.get(name, about.get("default"))
                  for name, about in action["inputs"].items()}
        values.update({"strategy.job-index": "2", "strategy.job-total": "3"})
        write_script(self.folder / "action/scripts/verify",
                     f'exec "{VERIFY}" "$@"')
        self.env.update(GITHUB_ACTION_PATH=str(self.folder / "action"),
                        GITHUB_STEP_SUMMARY="summary", GITHUB_OUTPUT="output")
        skipped = "==" if "command" in given else "!="
        for step in action["runs"]["steps"]:
            condition = step["if"]
            if condition == f"inputs.command {skipped} ''":
                continue
            for name, value in step.get("env", {}).items():
                self.env[name] = values[re.search(r"{{ (\S+) }}", value)[1]]
            if "run" in step:
                self.call("bash", "-eo", "pipefail", "-c", step["run"],
                          status=0 if condition == "always()" else status)

    def test_a_bug_fails_the_job_unless_a_ledger_or_baseline_has_it(self):
        write_script(self.folder / "my engine", f"""
            echo '{{"name":"mine","version":"1","dialect":"re2",'\\
                 '"offsets":"bytes","ops":["full"]}}'
            sed -u 's/"flags":"s"/"flags":""/' | "{VERIFY}" serve re2 |
                sed -u 1d""")
        inputs = {"command": "'./my engine'", "seconds": "6", "seed": "1"}
        self.run_steps(1, **inputs, out="first/a night")
        self.assertEqual((self.folder / "output").read_text(),
                         "name=first-a night-2\n")
        self.assertIn("mine", (self.folder / "summary").read_text())
        inputs["seconds"] = "1.5"
        self.run_steps(0, **inputs, ledger="first/a night/findings.jsonl")
        self.run_steps(0, **inputs, baseline=inputs["command"])

    def commit(self, text):
        (self.folder / "origin").mkdir(exist_ok=True)
        (self.folder / "origin/a.js").write_text(text)
        self.call("sh", "-ec", """cd origin; git init -q; git add .
            git -c user.name=t -c user.email=t@example.org commit -qm x
            git rev-parse HEAD > ../head""")
        return (self.folder / "head").read_text().strip()

    def test_an_edit_fails_a_shallow_checkout_unless_it_is_accepted(self):
        base = self.commit("/^(?:a|b)$/.test(s)")
        self.commit("/^a|b$/.test(s)")
        self.call("sh", "-ec", """git init -q
            git remote add origin "file://$PWD/origin"
            git fetch -q --depth 1 origin HEAD; git checkout -q FETCH_HEAD""")
        self.run_steps(1, base=base)
        self.assertIn("it is wider", (self.folder / "summary").read_text())
        self.assertTrue((self.folder / "nerode-report/regexes.sarif").exists())
        self.run_steps(0, base=base, options="--accept a.js")
        self.run_steps(2, base="")

    def test_the_hooks_of_pre_commit(self):
        self.commit("/a/.test(s)")
        (self.folder / "origin/-a.js").write_text("/a|a/.test(s)")
        self.call("git", "-C", "origin", "add", ".")
        hooks = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
        for hook in hooks:
            words = hook["entry"].split()[1:] + hook.get("args", [])
            words += ["-a.js"] * hook.get("pass_filenames", True)
            self.call("env", "-C", "origin", VERIFY, *words, status=1)


if __name__ == "__main__":
    unittest.main()
