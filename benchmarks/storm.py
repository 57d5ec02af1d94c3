"""Solve an exported decision process with Storm, in an environment that has stormpy 2."""

import sys
import time

import numpy as np
import stormpy

process = dict(np.load(sys.argv[1]))
state, starts = process["state"], process["indptr"]
builder = stormpy.datastructures.SparseMatrixBuilder(
    force_dimensions=False, has_custom_row_grouping=True
)
for choice in range(len(state)):
    if choice == 0 or state[choice] != state[choice - 1]:
        builder.new_row_group(choice)
    for entry in range(starts[choice], starts[choice + 1]):
        builder.add_next_value(
            choice, int(process["indices"][entry]), float(process["data"][entry])
        )
labels = stormpy.models.StateLabeling(int(state[-1]) + 1)
labels.add_label("init")
labels.add_label_to_state("init", 0)
rewards = {
    "cost": stormpy.models.SparseRewardModel(
        optional_state_action_reward_vector=process["cost"].tolist()
    )
}
parts = stormpy.models.SparseModelComponents(builder.build(), labels, rewards)
model = stormpy.models.SparseMdp(parts)
(question,) = stormpy.parse_properties('R{"cost"}min=? [LRA]')
start = time.perf_counter()
answer = stormpy.model_checking(model, question, only_initial_states=True)
print(time.perf_counter() - start, answer.get_value(0))
