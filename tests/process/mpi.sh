# Real ranks give the counts of one process, and a run resumes after one of them dies.
source "$(dirname "$0")/common.sh"
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
export PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe OMPI_MCA_btl=^tcp,openib,ofi OMPI_MCA_pml=ob1
mpirun=$2

same_on_ranks() {
  local ranks=$1
  shift
  "$bfmax" simulate "$@" >alone.csv
  "$mpirun" -n "$ranks" "$bfmax" simulate "$@" >together.csv
  cmp alone.csv together.csv
}
same_on_ranks 3 "${point[@]}" --failures 300 --n0 2,3
same_on_ranks 2 "${point[@]}" --method rare --trials 3000 --threads 2
same_on_ranks 2 --code "$source_dir/tests/data/key.txt" --t 6 --decoder bf --trials 5000
same_on_ranks 3 --code "$source_dir/tests/data/matrix.alist" --t 2 --trials 2
expect_status 2 "$mpirun" -n 2 "$bfmax" simulate --r 0 --v 1 --t 1 2>/dev/null

# Each rank notes its process before it becomes bfmax.
# shellcheck disable=SC2016
"$mpirun" -n 3 bash -c 'echo $$ >"rank-${OMPI_COMM_WORLD_RANK:-$PMI_RANK}"; exec "$@"' rank \
  "$bfmax" simulate "${point[@]}" --threads 1 --seconds 120 --journal ranks.journal >/dev/null 2>&1 &
wait_for_lines 2 ranks.journal
kill -KILL "$(cat rank-2)"
if wait $!; then die "the launcher did not notice a dead rank"; fi
flock --wait 60 ranks.journal true
check_resume ranks.journal "$mpirun" -n 2
