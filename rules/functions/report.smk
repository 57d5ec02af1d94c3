def noted_files(cases):
    """Files whose sources and notes cover these cases."""
    return [file for case in cases for file in (*policy_files(case, "all"), *replay_file(case))]
