// Tells from the environment whether an MPI launcher started this process, and which library goes with it.
import { InputError } from "../../src/input/errors.js";

export interface Launch {
  rank: number;
  size: number;
  /** What the launcher speaks: PMIx goes with Open MPI, PMI with MPICH and its kin. */
  family: "Open MPI" | "MPICH";
  launcher: string;
}

export function detectLaunch(environment: NodeJS.ProcessEnv = process.env): Launch | undefined {
  const {
    OMPI_COMM_WORLD_SIZE,
    OMPI_COMM_WORLD_RANK,
    PMI_SIZE,
    PMI_RANK,
    PMIX_RANK,
    SLURM_STEP_NUM_TASKS,
    SLURM_PROCID,
  } = environment;
  const launch = (rank: string | undefined, size: string, family: Launch["family"], launcher: string): Launch => ({
    rank: Number(rank ?? 0),
    size: Number(size),
    family,
    launcher,
  });
  if (OMPI_COMM_WORLD_SIZE) return launch(OMPI_COMM_WORLD_RANK, OMPI_COMM_WORLD_SIZE, "Open MPI", "Open MPI's mpirun");
  if (PMI_SIZE && PMIX_RANK === undefined) return launch(PMI_RANK, PMI_SIZE, "MPICH", "the PMI launcher");
  // A batch script has Slurm's other variables too, but is no step. A step of one task may use threads.
  if (!(Number(SLURM_STEP_NUM_TASKS) > 1)) return undefined;
  if (PMIX_RANK !== undefined) return launch(SLURM_PROCID, SLURM_STEP_NUM_TASKS as string, "Open MPI", "srun");
  throw new InputError(
    `srun started ${SLURM_STEP_NUM_TASKS} tasks without MPI, so each would run the whole case. Use srun --mpi=pmix for Open MPI, or --mpi=pmi2 for MPICH`,
  );
}
