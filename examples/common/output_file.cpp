#include "common/output_file.hh"

#include <disjunctive/input_error.hh>

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <cstring>

namespace Programs {
namespace {

namespace fs = std::filesystem;

/// Unlike a `std::filebuf`, it takes a descriptor and remembers why a write failed.
class DescriptorBuffer : public std::streambuf {
 public:
  explicit DescriptorBuffer(int descriptor) : descriptor_(descriptor) {
    setp(space_.begin(), space_.end());
  }
  [[nodiscard]] int error() const { return error_; }

 private:
  int sync() override {
    for (const char* next = pbase(); next < pptr() && error_ == 0;) {
      const ssize_t written = ::write(descriptor_, next, pptr() - next);
      if (written >= 0) {
        next += written;
      } else if (errno == EAGAIN) {
        pollfd writable{descriptor_, POLLOUT, 0};
        ::poll(&writable, 1, -1);
      } else if (errno != EINTR) {
        error_ = errno;
      }
    }
    setp(space_.begin(), space_.end());
    return error_ == 0 ? 0 : -1;
  }
  int_type overflow(int_type character) override {
    if (sync() != 0) return traits_type::eof();
    return character == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(character));
  }

  int descriptor_;
  int error_ = 0;
  std::array<char, 1 << 16> space_;
};

/// Returns an `errno` value, or zero.
int write_to(int descriptor, const OutputFile::Content& content) {
  DescriptorBuffer buffer(descriptor);
  std::ostream out(&buffer);
  try {
    content(out);
  } catch (const std::bad_alloc&) {
    return ENOMEM;
  }
  buffer.pubsync();
  return buffer.error();
}

/// The descriptor that the path names, or that standard output or error has open for it; else -1.
int descriptor_of(const std::string& path) {
  if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    if (!path.starts_with(folder)) continue;
    int descriptor = -1;
    std::from_chars(path.data() + folder.size(), path.data() + path.size(), descriptor);
    return descriptor;
  }
  struct stat named {};
  if (::stat(path.c_str(), &named) != 0 || S_ISCHR(named.st_mode)) return -1;
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat open {};
    if (::fstat(descriptor, &open) == 0 && open.st_dev == named.st_dev &&
        open.st_ino == named.st_ino) {
      return descriptor;
    }
  }
  return -1;
}

/// Follows links even to a file that is not there yet. `stat` has ruled out a loop.
fs::path follow_links(fs::path path, std::error_code& error) {
  for (std::error_code absent; fs::is_symlink(path, absent) && !error;) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return error ? path : fs::canonical(fs::absolute(path).parent_path(), error) / path.filename();
}

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)), stream_(descriptor_of(path_)) {
  if (stream_ >= 0) {
    const int flags = ::fcntl(stream_, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) fail(EBADF);
  }
  struct stat status {};
  if ((stream_ >= 0 ? ::fstat(stream_, &status) : ::stat(path_.c_str(), &status)) == 0) {
    if (!S_ISCHR(status.st_mode)) identity_ = {status.st_dev, status.st_ino};
    if (stream_ >= 0) return;
    if (S_ISDIR(status.st_mode)) fail(EISDIR);
    if (S_ISSOCK(status.st_mode)) fail(ENXIO);
    if (::access(path_.c_str(), W_OK) != 0) fail(errno);
    if (!S_ISREG(status.st_mode)) return;
  } else if (errno != ENOENT) {
    fail(errno);
  }
  std::error_code error;
  target_ = follow_links(path_, error);
  if (error) fail(error.value());
  const auto [descriptor, temporary] = create_temporary();
  ::close(descriptor);
  ::unlink(temporary.c_str());
}

std::pair<int, fs::path> OutputFile::create_temporary() const {
  for (int attempt = 0;; ++attempt) {
    const fs::path temporary = target_.parent_path() / (".jobshop-" + std::to_string(::getpid()) +
                                                        "-" + std::to_string(attempt) + ".tmp");
    const int descriptor = ::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0) return {descriptor, temporary};
    if (errno != EEXIST) fail(errno);
  }
}

void OutputFile::write(const Content& content, bool durable) const {
  if (!is_regular()) return append(content);
  const auto [descriptor, temporary] = create_temporary();
  if (struct stat old{}; ::stat(target_.c_str(), &old) == 0) {
    // Only root can keep another's ownership, and some file systems have neither it nor modes.
    [[maybe_unused]] const bool kept = ::fchown(descriptor, old.st_uid, old.st_gid) == 0 ||
                                       ::fchown(descriptor, ::geteuid(), old.st_gid) == 0;
    ::fchmod(descriptor, old.st_mode & 0777);
  }
  int error = write_to(descriptor, content);
  if (error == 0 && durable && ::fsync(descriptor) != 0 && errno != EINVAL) error = errno;
  if (::close(descriptor) != 0 && error == 0) error = errno;
  if (error == 0 && ::rename(temporary.c_str(), target_.c_str()) != 0) error = errno;
  if (error == 0) return;
  ::unlink(temporary.c_str());
  fail(error);
}

void OutputFile::append(const Content& content) const {
  const int descriptor =
      stream_ >= 0 ? stream_ : ::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (descriptor < 0) fail(errno);
  int error = write_to(descriptor, content);
  if (stream_ < 0 && ::close(descriptor) != 0 && error == 0) error = errno;
  if (error != 0) fail(error);
}

bool OutputFile::is_standard_output() const {
  return stream_ == STDOUT_FILENO;
}

bool OutputFile::is_file(const std::string& other_path) const {
  struct stat other {};
  const int failed =
      other_path == "-" ? ::fstat(STDIN_FILENO, &other) : ::stat(other_path.c_str(), &other);
  return failed == 0 && S_ISREG(other.st_mode) &&
         identity_ == std::pair(other.st_dev, other.st_ino);
}

bool OutputFile::clashes_with(const OutputFile& other) const {
  if (stream_ >= 0 && other.stream_ >= 0) return stream_ == other.stream_;
  return (identity_ && identity_ == other.identity_) || (is_regular() && target_ == other.target_);
}

void OutputFile::fail(int error) const {
  throw Disjunctive::InputError((path_ == "-" ? "stdout" : path_) +
                                ": cannot write: " + std::strerror(error));
}

}  // namespace Programs
