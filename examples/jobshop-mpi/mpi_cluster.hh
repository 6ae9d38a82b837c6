#pragma once

#include <disjunctive/cluster.hh>

#include <mpi.h>

#include <list>
#include <string>

namespace Jobshop {

/// All processes of an MPI job. An error of MPI, such as a lost process, ends the whole job.
class MpiCluster : public Disjunctive::Cluster {
 public:
  MpiCluster();

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }
  void send(int to, std::string bytes) override;
  [[nodiscard]] std::optional<Message> receive() override;

  /// For every rank but 0: waits until rank 0 begins a search, or ends without one. So it alone
  /// reports bad input.
  [[nodiscard]] bool is_needed();
  /// Ends this process's part, and everybody's if it has failed while others may be searching.
  void end(int exit_status);

 private:
  struct Sending {
    std::string bytes;
    MPI_Request request;
  };

  int rank_ = 0;
  int size_ = 1;
  bool has_begun_ = false;
  std::list<Sending> sending_;  ///< oldest first
};

}  // namespace Jobshop
