// Scripts go in and meshes come out as files of the module's memory file system.
// Each call returns Gmsh's error message, or an empty string.
#include <emscripten.h>
#include <exception>
#include <string>

#include "gmsh.h"

EM_JS(double, size_at, (double x, double y, double z), { return Module.sizeAt(x, y, z); });

template <class Action> static const char *attempt(Action action) {
  static std::string message;
  message.clear();
  try {
    action();
  } catch (const std::string &error) {
    message = error;
  } catch (const std::exception &error) {
    message = error.what();
  } catch (...) {
    message = "Unknown error";
  }
  return message.c_str();
}

extern "C" {

// Takes the place of the C library's, so that no script can start a command.
int system(const char *) { return 0; }

EMSCRIPTEN_KEEPALIVE const char *start() {
  return attempt([] {
    gmsh::initialize(0, nullptr, false);
    gmsh::option::setNumber("General.Verbosity", 2);
  });
}

EMSCRIPTEN_KEEPALIVE const char *clear() {
  return attempt([] { gmsh::clear(); });
}

EMSCRIPTEN_KEEPALIVE const char *merge(const char *path) {
  return attempt([=] { gmsh::merge(path); });
}

// With `sized`, the host's Module.sizeAt limits the size of the cells.
EMSCRIPTEN_KEEPALIVE const char *generate(int sized) {
  return attempt([=] {
    if (sized) gmsh::model::mesh::setSizeCallback([](int, int, double x, double y, double z) { return size_at(x, y, z); });
    else gmsh::model::mesh::removeSizeCallback();
    gmsh::model::mesh::generate(gmsh::model::getDimension());
  });
}

EMSCRIPTEN_KEEPALIVE const char *save(const char *path) {
  return attempt([=] { gmsh::write(path); });
}
}
