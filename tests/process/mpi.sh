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
same_on_ranks 2 "${point[@]}" --decoder bgf --lookup --keys gathering:99,1 --key-filter 6 \
  --errors near-codeword:6 --failures 50 --save-failures saved.csv
(($(wc -l <saved.csv) == 51)) || die "the ranks did not hand over their failures"
same_on_ranks 3 "${point[@]}" --method split --trials 50000
same_on_ranks 3 "${point[@]}" --method anneal --iterations t+2 --passes 5 --trials 30000
same_on_ranks 3 "${point[@]}" --method ensemble --closing --iterations t+2 --passes 4 --trials 30000
same_on_ranks 2 --code "$source_dir/tests/data/key.txt" --t 6 --decoder bf --trials 5000
same_on_ranks 3 --code "$source_dir/tests/data/matrix.alist" --t 2 --trials 2
expect_status 2 "$mpirun" -n 2 "$bfmax" simulate --r 0 --v 1 --t 1 2>/dev/null

# Each rank loads its own plug-in, which must be the same.
mkdir other
cc -O2 -shared -fPIC -I "$source_dir/include" "$source_dir/examples/plugin/flip.c" -o flip.so
cat flip.so flip.so >other/flip.so
listed=(compare "${point[@]}" --decoders "bgf,./flip.so,./flip.so:decoder-options=x" --method plain --trials 2000)
"$mpirun" -n 2 "$bfmax" "${listed[@]}" | cmp - <("$bfmax" "${listed[@]}")
own=("${point[@]}" --decoder ./flip.so --trials 2000)
same_on_ranks 2 "${own[@]}" --method split
expect_status 3 "$mpirun" -n 1 "$bfmax" simulate "${own[@]}" : -n 1 -wdir other "$bfmax" simulate "${own[@]}" 2>refusal
grep -q 'not the same file' refusal

# An MPI that serves the first thread only, or allows no others.
for level in FUNNELED SINGLE; do
  mpicc -shared -fPIC "-DTHREAD_LEVEL=MPI_THREAD_$level" "$source_dir/tests/process/mpi_level.c" -o level.so
  "$mpirun" -n 2 env "LD_PRELOAD=$PWD/level.so" "$bfmax" simulate --r 12323 --v 71 --t 134 --threads 4 \
    --seconds 2 --verbose >/dev/null 2>"$level"
done
grep -q '4 threads' FUNNELED
grep -q 'allows no threads' SINGLE
grep -q ' 1 thread' SINGLE

# A launcher's variables alone, as in an srun shell, start nothing and stop nothing.
for words in --version "dfr --r 101 --v 5 --t 3" "design --lambda 16 --no-validate" \
  "simulate --r 101 --v 5 --t 3 --no-mpi"; do
  # shellcheck disable=SC2086
  SLURM_STEP_NUM_TASKS=4 "$bfmax" $words >/dev/null 2>notes
  if grep 'running alone' notes; then die "'$words' started MPI"; fi
done
SLURM_STEP_NUM_TASKS=4 "$bfmax" simulate --r 101 --v 5 --t 3 >/dev/null 2>notes
grep -q 'running alone.*--no-mpi' notes

two_seeds=(-n 1 "$bfmax" simulate "${point[@]}" --trials 100 --seed 1 --journal 1.journal :
  -n 1 "$bfmax" simulate "${point[@]}" --trials 100 --seed 2 --journal 2.journal)
expect_status 2 "$mpirun" "${two_seeds[@]}" 2>refusal
grep -q 'different arguments' refusal
[[ ! -e 1.journal ]] || die "rank 0's command was run"
BFMAX_NO_MPI=1 "$mpirun" "${two_seeds[@]}" >/dev/null
[[ $("$bfmax" merge 1.journal 2.journal --format csv | column trials) == 200 ]] || die "a rank did not run"

# The other ranks give up their pilots of many minutes when rank 0's time is up.
"$mpirun" -n 2 "$bfmax" simulate --r 10000019 --v 1000 --t 250 --method rare --seconds 1 \
  --format csv --quiet >timed.csv
[[ $(column status <timed.csv) == "not converged" ]] || die "a run without trials has converged"

# Each rank notes its process before it becomes bfmax.
# shellcheck disable=SC2016
"$mpirun" -n 3 bash -c 'echo $$ >"rank-${OMPI_COMM_WORLD_RANK:-$PMI_RANK}"; exec "$@"' rank \
  "$bfmax" simulate "${point[@]}" --threads 1 --seconds 120 --journal ranks.journal >/dev/null 2>&1 &
wait_for_lines 2 ranks.journal
kill -KILL "$(cat rank-2)"
if wait $!; then die "the launcher did not notice a dead rank"; fi
flock --wait 60 ranks.journal true
check_resume ranks.journal "$mpirun" -n 2
