//! Sunder over MPI: partitioning and ordering a graph that no one rank holds.
//!
//! ```c
//! if (sunder_mpi_part_kway(MPI_COMM_WORLD, n, row_ptr, col_idx, NULL, k, NULL, part, NULL) < 0 && rank == 0)
//!     fprintf(stderr, "%s\n", sunder_mpi_last_error());
//! ```
//!
//! The rules in sunder.h hold here too, on matrices, widths, pointers, balance and floating point. These add to them.
//!
//! Ranks. Every rank of `comm`, an intracommunicator, makes the same call, with the same `k` and settings. Only the
//! calling thread calls MPI, on a duplicate of `comm`, so a rank's threads need no more than MPI_THREAD_FUNNELED. A
//! failure inside MPI ends the job.
//!
//! Rows. A rank has `n` consecutive rows, or points or elements, which follow those of the rank before. `n` may be
//! zero, and the arrays NULL then. `row_ptr` is the rank's own, and starts with the base, which is the same on all
//! ranks that have rows. `col_idx` holds global numbers. The limits of sunder.h hold for each rank; more than 2^31 - 1
//! rows in all need the `_i64` functions. Outputs, and the options' arrays over vertices, are for the rank's rows.
//!
//! Determinism. The same graph, numbering and seed give the same result on any number of ranks and threads, however
//! the rows are dealt. It is not always the result of the serial function.
//!
//! Status. All ranks return the same one. After a bad argument, exhausted memory or a cancellation on any of them, the
//! message names the lowest rank that failed, and the outputs are untouched everywhere. The exception is a `comm` that
//! cannot be used, which each rank refuses alone.

// The comments on this module, and on the modules of `exports` and on their functions, are the text of sunder_mpi.h.
//
// An `MPI_Comm` has another type in each family of MPI, so nothing here names one. For each `rust_NAME` that takes a
// `Transport`, mpi/src/entries.c has a NAME that takes an `MPI_Comm`, and that is what the header declares.

mod transport;

mod call;

mod exports;
