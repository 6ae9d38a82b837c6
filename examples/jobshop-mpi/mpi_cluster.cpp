#include "mpi_cluster.hh"

#include <chrono>
#include <limits>
#include <stdexcept>
#include <thread>

namespace Jobshop {
namespace {

enum Tag { of_search, of_dismissal };

}  // namespace

MpiCluster::MpiCluster() {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
}

// NOLINTBEGIN(clang-analyzer-optin.mpi.MPI-Checker): `receive` and `end` complete the requests
void MpiCluster::send(int to, std::string bytes) {
  if (bytes.size() > std::numeric_limits<int>::max())
    throw std::length_error("a message is too long");
  has_begun_ = true;
  Sending& sending = sending_.emplace_back(Sending{std::move(bytes), MPI_REQUEST_NULL});
  MPI_Isend(sending.bytes.data(), static_cast<int>(sending.bytes.size()), MPI_BYTE, to, of_search,
            MPI_COMM_WORLD, &sending.request);
}

std::optional<MpiCluster::Message> MpiCluster::receive() {
  for (int sent = 1; !sending_.empty(); sending_.pop_front()) {
    MPI_Test(&sending_.front().request, &sent, MPI_STATUS_IGNORE);
    if (sent == 0) break;
  }
  int arrived = 0;
  MPI_Status status;
  MPI_Iprobe(MPI_ANY_SOURCE, of_search, MPI_COMM_WORLD, &arrived, &status);
  if (arrived == 0) return std::nullopt;
  int length = 0;
  MPI_Get_count(&status, MPI_BYTE, &length);
  Message message{status.MPI_SOURCE, std::string(length, '\0')};
  MPI_Recv(message.bytes.data(), length, MPI_BYTE, message.from, of_search, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return message;
}

bool MpiCluster::is_needed() {
  MPI_Status status;
  for (int arrived = 0; arrived == 0; std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
    MPI_Iprobe(0, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, &status);
  }
  has_begun_ = status.MPI_TAG == of_search;
  if (!has_begun_)
    MPI_Recv(nullptr, 0, MPI_BYTE, 0, of_dismissal, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  return has_begun_;
}

void MpiCluster::end(int exit_status) {
  if (has_begun_ && exit_status != 0) MPI_Abort(MPI_COMM_WORLD, exit_status);
  for (int other = 1; other < size_ && rank_ == 0 && !has_begun_; ++other) {
    MPI_Send(nullptr, 0, MPI_BYTE, other, of_dismissal, MPI_COMM_WORLD);
  }
  for (Sending& sending : sending_) MPI_Wait(&sending.request, MPI_STATUS_IGNORE);
  MPI_Finalize();
}
// NOLINTEND(clang-analyzer-optin.mpi.MPI-Checker)

}  // namespace Jobshop
