// C++17: handles that free themselves, lambdas as callbacks, and exceptions that go round the C
// library instead of through it. A plane wave is fed in at one side and checked inside.
#include <dgpml/dgpml.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <functional>
#include <memory>
#include <stdexcept>
#include <utility>

namespace {

// The exception of a lambda waits here while the library returns.
thread_local std::exception_ptr pending;

void check(dgpml_status status) {
    if (pending)
        std::rethrow_exception(std::exchange(pending, nullptr));
    if (status != DGPML_OK)
        throw std::runtime_error(dgpml_last_error());
}

template <class T> using handle = std::unique_ptr<T, void (*)(T *)>;

template <class T, class Create, class... Args>
handle<T> make(Create create, void (*destroy)(T *), Args... args) {
    T *raw = nullptr;
    check(create(args..., &raw));
    return {raw, destroy};
}

// Pass `call` as the function and the object's address as `user`.
template <class... Args> struct callback {
    std::function<void(Args...)> body;

    static int call(Args... args, void *user) noexcept {
        try {
            static_cast<callback *>(user)->body(args...);
            return 0;
        } catch (...) {
            pending = std::current_exception();
            return 1;
        }
    }
};

struct interrupted : std::exception {};

bool run() {
    const double density = 2, speed = 1.5, lower[] = {0, 0}, upper[] = {4, 1};
    const int elements[] = {12, 1};
    const auto wave = [=](double t, double x) {
        return std::exp(-4 * std::pow(t - 2 - x / speed, 2));
    };

    // These are declared before the solver, so they outlive it.
    callback<double, const double *, double *, double *> incoming{
        [&](double t, const double *x, double *pressure, double *velocity) {
            *pressure = wave(t, x[0]);
            velocity[0] = *pressure / (density * speed);
        }};
    callback<const dgpml_solver *, double, double> watch{
        [](const dgpml_solver *, double t, double) {
            if (t > 1)
                throw interrupted();
        }};

    const auto basis = make(dgpml_basis_create, dgpml_basis_destroy, DGPML_GL, 5);
    const auto mesh =
        make(dgpml_mesh_create_uniform, dgpml_mesh_destroy, 2, lower, upper, elements);
    check(dgpml_mesh_set_periodic(mesh.get(), 1, 1));
    const auto medium = make(dgpml_material_create_uniform, dgpml_material_destroy, density, speed);
    const auto solver = make(dgpml_solver_create, dgpml_solver_destroy, basis.get(), mesh.get(),
                             medium.get(), nullptr, nullptr);
    check(
        dgpml_solver_set_exterior(solver.get(), DGPML_X_LOW, decltype(incoming)::call, &incoming));
    check(dgpml_solver_set_progress(solver.get(), decltype(watch)::call, &watch));

    const double t_end = 3.5, point[] = {2, 0.5};
    try {
        check(dgpml_solver_advance(solver.get(), t_end));
        return false;
    } catch (const interrupted &) {
        std::puts("interrupted by an exception; resuming");
    }
    check(dgpml_solver_set_progress(solver.get(), nullptr, nullptr));
    check(dgpml_solver_advance(solver.get(), t_end));

    double pressure = 0;
    check(dgpml_solver_probe(solver.get(), DGPML_PRESSURE, 1, point, &pressure));
    const double error = std::abs(pressure - wave(t_end, point[0]));
    std::printf("p = %.6f, error %.1e\n", pressure, error);
    return error < 1e-5;
}

} // namespace

int main() {
    try {
        return run() ? EXIT_SUCCESS : EXIT_FAILURE;
    } catch (const std::exception &error) {
        std::fprintf(stderr, "%s\n", error.what());
        return EXIT_FAILURE;
    }
}
