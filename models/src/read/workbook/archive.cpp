#include "read/workbook/archive.hh"

#ifdef DISJUNCTIVE_ZIP_LIBRARY

#include <dlfcn.h>
#include <expat.h>
#include <zip.h>

#include <exception>
#include <vector>

namespace Disjunctive {
namespace {

void* load(const char* path) {
  void* library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) {
    throw InputError(
        std::string("a workbook needs libzip and Expat; install them, or save the sheet as CSV: ") +
        dlerror());
  }
  return library;
}

void* find(void* library, const char* name) {
  void* address = dlsym(library, name);
  if (address == nullptr) throw InputError(std::string("this libzip or Expat has no ") + name);
  return address;
}

// Each has the type that its header declares, so that a mismatch does not compile.
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name to declare
#define DISJUNCTIVE_LOADED(library, name) \
  decltype(&::name) name = reinterpret_cast<decltype(&::name)>(find(library, #name))
// NOLINTEND(bugprone-macro-parentheses)

struct Libraries {
  void* zip = load(DISJUNCTIVE_ZIP_LIBRARY);
  void* expat = load(DISJUNCTIVE_EXPAT_LIBRARY);
  DISJUNCTIVE_LOADED(zip, zip_source_buffer_create);
  DISJUNCTIVE_LOADED(zip, zip_source_free);
  DISJUNCTIVE_LOADED(zip, zip_open_from_source);
  DISJUNCTIVE_LOADED(zip, zip_discard);
  DISJUNCTIVE_LOADED(zip, zip_stat);
  DISJUNCTIVE_LOADED(zip, zip_fopen_index);
  DISJUNCTIVE_LOADED(zip, zip_fread);
  DISJUNCTIVE_LOADED(zip, zip_fclose);
  DISJUNCTIVE_LOADED(expat, XML_ParserCreate);
  DISJUNCTIVE_LOADED(expat, XML_ParserFree);
  DISJUNCTIVE_LOADED(expat, XML_SetUserData);
  DISJUNCTIVE_LOADED(expat, XML_SetElementHandler);
  DISJUNCTIVE_LOADED(expat, XML_SetCharacterDataHandler);
  DISJUNCTIVE_LOADED(expat, XML_SetStartDoctypeDeclHandler);
  DISJUNCTIVE_LOADED(expat, XML_Parse);
  DISJUNCTIVE_LOADED(expat, XML_StopParser);
};

const Libraries& api() {
  static const Libraries libraries;
  return libraries;
}

std::string_view without_prefix(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

/// One XML file, fed block by block. No exception may pass through Expat, so it waits here.
class XmlStream {
 public:
  XmlStream(const Source& place, const std::string& path, const XmlVisitor& visitor)
      : place_(place),
        path_(path),
        visitor_(visitor),
        parser_(api().XML_ParserCreate(nullptr), api().XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    api().XML_SetUserData(parser_.get(), this);
    api().XML_SetElementHandler(parser_.get(), on_open, on_close);
    api().XML_SetCharacterDataHandler(parser_.get(), on_text);
    api().XML_SetStartDoctypeDeclHandler(
        parser_.get(), [](void* self, const char*, const char*, const char*, int) {
          guarded(self, [](XmlStream& stream) { stream.refuse("it declares a document type"); });
        });
  }

  void feed(const char* block, int size) {
    // Expat reads an unfinished tag again with each block.
    constexpr int longest_tag = 1 << 22;
    if ((since_event_ += size) > longest_tag) refuse("a tag is too long");
    const XML_Status status = api().XML_Parse(parser_.get(), block, size, size == 0 ? 1 : 0);
    if (fault_) std::rethrow_exception(fault_);
    if (status != XML_STATUS_OK) refuse("it is not well-formed XML");
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    place_.fail(0, "the workbook is damaged in " + quote(path_) + ": " + cause);
  }

 private:
  template <class Work>
  static void guarded(void* self, Work work) noexcept {
    XmlStream& stream = *static_cast<XmlStream*>(self);
    if (stream.fault_) return;
    stream.since_event_ = 0;
    try {
      work(stream);
    } catch (...) {
      stream.fault_ = std::current_exception();
      api().XML_StopParser(stream.parser_.get(), XML_FALSE);
    }
  }
  static void on_open(void* self, const char* name, const char** attributes) {
    guarded(self, [&](XmlStream& stream) {
      constexpr int deepest = 64;
      if (++stream.depth_ > deepest) stream.refuse("it is nested too deeply");
      stream.visitor_.open(without_prefix(name), [attributes](std::string_view wanted) {
        for (const char** pair = attributes; *pair != nullptr; pair += 2) {
          if (without_prefix(pair[0]) == wanted) return std::string_view(pair[1]);
        }
        return std::string_view();
      });
    });
  }
  static void on_close(void* self, const char* name) {
    guarded(self, [&](XmlStream& stream) {
      --stream.depth_;
      if (stream.visitor_.close) stream.visitor_.close(without_prefix(name));
    });
  }
  static void on_text(void* self, const char* text, int size) {
    guarded(self, [&](XmlStream& stream) {
      if (stream.visitor_.text) stream.visitor_.text({text, static_cast<std::size_t>(size)});
    });
  }

  const Source& place_;
  const std::string& path_;
  const XmlVisitor& visitor_;
  std::unique_ptr<XML_ParserStruct, decltype(&::XML_ParserFree)> parser_;
  std::exception_ptr fault_;
  int depth_ = 0;
  int since_event_ = 0;
};

}  // namespace

struct Archive::State {
  const Source& place;
  std::unique_ptr<zip_t, decltype(&::zip_discard)> zip;
  std::uint64_t unpacked = 0;
};

bool reads_workbooks() {
  return true;
}

Archive::Archive(const Source& place, std::string_view bytes)
    : state_(new State{place, {nullptr, api().zip_discard}}) {
  zip_source_t* buffer = api().zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (buffer == nullptr) throw std::bad_alloc();
  state_->zip.reset(api().zip_open_from_source(buffer, ZIP_RDONLY, nullptr));
  if (state_->zip) return;
  api().zip_source_free(buffer);
  place.fail(0, "the workbook is damaged or cut off; save it again, or save the sheet as CSV");
}

bool Archive::read(const std::string& path, const XmlVisitor& visitor) {
  zip_stat_t entry;
  if (api().zip_stat(state_->zip.get(), path.c_str(), ZIP_FL_NOCASE, &entry) != 0) return false;
  if (entry.size > max_unpacked_bytes - state_->unpacked) {
    state_->place.fail(0, "the workbook is too large: the limit is " +
                              std::to_string(max_unpacked_bytes / 1'000'000) + " MB unpacked");
  }
  state_->unpacked += entry.size;
  XmlStream stream(state_->place, path, visitor);
  const std::unique_ptr<zip_file_t, decltype(&::zip_fclose)> file(
      api().zip_fopen_index(state_->zip.get(), entry.index, 0), api().zip_fclose);
  if (!file) stream.refuse("it cannot be unpacked");
  std::vector<char> block(std::min<std::uint64_t>(entry.size + 1, 1 << 18));
  for (std::uint64_t left = entry.size;;) {
    const zip_int64_t size = api().zip_fread(file.get(), block.data(), block.size());
    if (size < 0) stream.refuse("it cannot be unpacked");
    if (static_cast<std::uint64_t>(size) > left) stream.refuse("it is larger than its stated size");
    left -= size;
    stream.feed(block.data(), static_cast<int>(size));
    if (size == 0) return true;
  }
}

Archive::~Archive() = default;

}  // namespace Disjunctive

#else

namespace Disjunctive {

struct Archive::State {};

bool reads_workbooks() {
  return false;
}

Archive::Archive(const Source& place, std::string_view /*bytes*/) {
  place.fail(0,
             "a workbook needs libzip and Expat, and this build has none: install libzip-dev and "
             "libexpat1-dev and configure again, or save the sheet as CSV");
}

bool Archive::read(const std::string& /*path*/, const XmlVisitor& /*visitor*/) {
  return false;
}

Archive::~Archive() = default;

}  // namespace Disjunctive

#endif
