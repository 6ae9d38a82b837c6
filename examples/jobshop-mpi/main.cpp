#include "jobshop/program.hh"
#include "mpi_cluster.hh"

int main(int argc, char** argv) {
  Jobshop::MpiCluster cluster;
  int status = 0;
  if (cluster.rank() == 0 || cluster.is_needed()) {
    status = Jobshop::run_command_line({argv + 1, argv + argc}, &cluster);
  }
  cluster.end(status);
  return status;
}
