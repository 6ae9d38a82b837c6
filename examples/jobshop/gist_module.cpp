#include <gecode/gist.hh>

#include "gist.hh"

namespace Jobshop {
namespace {

class Printer : public Gecode::Gist::TextOutput, public Gecode::Gist::Inspector {
 public:
  explicit Printer(const GistRequest& request) : TextOutput("Start times"), request_(request) {}

  void inspect(const Gecode::Space& node) override {
    init();
    request_.print(node, getStream());
    getStream() << std::endl;
  }
  std::string name() override { return TextOutput::name(); }
  void finalize() override { TextOutput::finalize(); }

 private:
  const GistRequest& request_;
};

}  // namespace

void jobshop_explore(const GistRequest* request) {
  Printer printer(*request);
  Gecode::Gist::Options options;
  options.inspect.click(&printer);
  options.c_d = request->copy_distance;
  options.a_d = request->adaptive_distance;
  Gecode::Gist::bab(request->root, options);
}

}  // namespace Jobshop
