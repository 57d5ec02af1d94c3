"""What a config asks for: the cases to run, those of sweeps, and the one that the report shows."""

import hashlib
import json
from typing import Any, NamedTuple

from pydantic import ValidationError

from windmaint.config.explain import explain, fault
from windmaint.config.load import load_config, merged
from windmaint.config.schema import SECTIONS, Config, Scenario, Sweep
from windmaint.config.stated import Stated
from windmaint.config.sweeps import why_flat
from windmaint.config.text import ConfigText
from windmaint.interface.family import Describable


class CaseName(NamedTuple):
    """A site under a scenario: the unit that results are kept by."""

    site: str
    scenario: str


class Plan:
    """`sites`, `turbines`, `components` and `scenarios` also hold the variants that sweeps add.

    `origins` gives each scenario's name in the config. `reported` is the report's case.
    """

    def __init__(self, user: ConfigText) -> None:
        self.config = config = load_config(user)
        self.sites, self.scenarios = dict(config.sites), dict(config.scenarios)
        self.origins = {name: name for name in config.scenarios}
        self.turbines, self.components = dict(config.turbines), dict(config.components)
        self.cases = [
            CaseName(site, name)
            for site in config.sites
            for name, scenario in config.scenarios.items()
            if site in (scenario.sites or config.sites)
        ]
        self.stated = Stated(user, config)
        for name in config.scenarios:
            self.scenarios[name] = self._without_examples(name)
        self.reported = self._find(user, ("report",), config.report.site, config.report.scenario)
        self.sweep_bases = {
            name: self._find(
                user,
                ("sweeps", name),
                s.site or self.reported.site,
                s.scenario or self.reported.scenario,
            )
            for name, s in config.sweeps.items()
        }
        self.sweeps = {
            name: [self._vary(user, name, sweep, value) for value in sweep.values]
            for name, sweep in config.sweeps.items()
        }

    def has(self, scenario: str, section: str) -> bool:
        """Whether a scenario has this section switched on, and all that it builds on."""
        if section == "papers":
            return self.config.report.papers
        settings = self.scenarios[scenario]
        needs = SECTIONS[section].needs if section in SECTIONS else ()
        return all(getattr(settings, name) for name in (section, *needs))

    def cases_with(self, section: str) -> list[CaseName]:
        """The cases whose scenario has this section switched on."""
        return [case for case in self.cases if self.has(case.scenario, section)]

    def _without_examples(self, name: str) -> Scenario:
        """An example that takes time is left out of a study of the user's own inputs."""
        config, scenario, stated = self.config, self.scenarios[name], self.stated.keys(name)
        shipped = {"component", "turbine"} <= {*self.stated.illustrative(name)}
        own_wind = any(site.files or site.latitude is not None for site in config.sites.values())
        if shipped and config.report.papers and not own_wind:
            return scenario
        asked = {
            key.partition(".")[0] for key in (*stated, *(s.setting for s in config.sweeps.values()))
        }
        left_out = [
            key
            for key, settings in scenario
            if isinstance(settings, Describable) and not settings.example_beside_own
        ]
        return scenario.model_copy(update={key: None for key in left_out if key not in asked})

    def _find(
        self, user: ConfigText, keys: tuple[str, ...], site: str | None, scenario: str | None
    ) -> CaseName:
        cases = [c for c in self.cases if site in (None, c.site) and scenario in (None, c.scenario)]
        if not cases:
            raise fault([user], keys, f"'{scenario}' does not run on site '{site}'. Change one.")
        return [case for case in cases if case.site == cases[0].site][-1]

    def _vary(self, user: ConfigText, name: str, sweep: Sweep, value: Any) -> CaseName:
        keys = ("sweeps", name)
        base = self.sweep_bases[name]
        path = sweep.setting.split(".")
        scenario = self.scenarios[base.scenario]
        used = {"sites": base.site, "turbines": scenario.turbine, "components": scenario.component}
        if path[0] not in used:
            path = ["scenarios", base.scenario, *path]
        elif path[1:2] != [used[path[0]]]:
            problem = f"this case uses {path[0]}.{used[path[0]]}, so vary a setting under that."
            raise fault([user], (*keys, "setting"), problem)
        if sweep.replay and not scenario.replay:
            raise fault(
                [user], (*keys, "replay"), f"'{base.scenario}' has no replay. Switch it on."
            )
        if flat := why_flat(sweep, scenario):
            raise fault([user], (*keys, "setting"), flat)
        override = value
        for key in reversed(path):
            override = {key: override}
        whole = self.config.model_dump() | {"scenarios": {base.scenario: scenario.model_dump()}}
        try:
            varied = Config.model_validate(merged(whole, override))
        except ValidationError as error:
            where, problem = explain(error)
            raise fault([user], keys, f"{'.'.join(where[2:])}: {problem}") from None
        digest = hashlib.sha256(json.dumps(override, default=str).encode()).hexdigest()[:8]
        label = f"sweep-{name[:60]}-{digest}"
        scenario = varied.scenarios[base.scenario]
        if path[0] in used:
            getattr(self, path[0])[label] = getattr(varied, path[0])[path[1]]
        if path[0] in ("turbines", "components"):
            scenario = scenario.model_copy(update={path[0][:-1]: label})
        if scenario.turbine not in self.turbines or scenario.component not in self.components:
            raise fault([user], (*keys, "values"), f"there is no '{value}'. Define it first.")
        self.scenarios[label], self.origins[label] = scenario, base.scenario
        return CaseName(label if path[0] == "sites" else base.site, label)
