#include "proof/certificate_file.hh"

#include <disjunctive/input_error.hh>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <system_error>

#include "support/bytes.hh"

namespace Disjunctive {
namespace {

constexpr std::uint64_t tail_bytes = 4096;

bool is_regular(int descriptor) {
  struct stat status {};
  return ::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
}

int open_alone(const std::string& path, int flags) {
  const int descriptor = ::open(path.c_str(), flags | O_CLOEXEC, 0666);
  if (descriptor < 0) {
    throw InputError(path + ": cannot open the certificate: " + std::strerror(errno));
  }
  // Some file systems have no locks.
  if (is_regular(descriptor) && ::flock(descriptor, LOCK_EX | LOCK_NB) != 0 &&
      errno == EWOULDBLOCK) {
    ::close(descriptor);
    throw InputError(path + ": another run is writing this certificate");
  }
  return descriptor;
}

}  // namespace

CertificateFile::Descriptor::~Descriptor() {
  ::close(number);
}

CertificateFile::CertificateFile(std::string path, std::optional<Condition> symmetry)
    : path_(std::move(path)), file_{open_alone(path_, O_WRONLY | O_CREAT)} {
  if (is_regular(file_.number)) cut_at(0);
  append("disjunctive certificate 1\n");
  if (!symmetry) return;
  append("mirror " + std::to_string(symmetry->task) + ' ' + std::to_string(symmetry->operand) +
         '\n');
}

CertificateFile::CertificateFile(std::string path, const Mark& mark)
    : path_(std::move(path)), file_{open_alone(path_, O_WRONLY)} {
  if (checksum_before(mark.length) != mark.tail_checksum) {
    throw InputError(path_ + ": this is not the certificate that the checkpoint was made with");
  }
  cut_at(mark.length);
}

void CertificateFile::cut_at(std::uint64_t length) {
  const auto offset = static_cast<off_t>(length);
  if (::ftruncate(file_.number, offset) != 0 || ::lseek(file_.number, offset, SEEK_SET) < 0) fail();
  length_ = length;
}

void CertificateFile::append(std::string_view lines) {
  const std::lock_guard lock(mutex_);
  while (!lines.empty()) {
    const ssize_t written = ::write(file_.number, lines.data(), lines.size());
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) fail();
    lines.remove_prefix(written);
    length_ += written;
  }
}

CertificateFile::Mark CertificateFile::mark() {
  const std::lock_guard lock(mutex_);
  if (!is_regular(file_.number)) {
    throw InputError(path_ + ": with a checkpoint, the certificate must be a regular file");
  }
  const std::optional<std::uint64_t> tail = checksum_before(length_);
  if (!tail || ::fsync(file_.number) != 0) fail();
  return {length_, *tail};
}

void CertificateFile::claim(Time lower_bound) {
  append("bound " + std::to_string(lower_bound) + '\n');
}

std::optional<std::uint64_t> CertificateFile::checksum_before(std::uint64_t end) const {
  const Descriptor reading{::open(path_.c_str(), O_RDONLY | O_CLOEXEC)};
  std::string tail(std::min(end, tail_bytes), '\0');
  const auto offset = static_cast<off_t>(end - tail.size());
  if (::pread(reading.number, tail.data(), tail.size(), offset) != std::ssize(tail)) return {};
  return checksum(tail);
}

void CertificateFile::fail() const {
  throw std::system_error(errno, std::generic_category(), path_ + ": cannot write the certificate");
}

}  // namespace Disjunctive
