#include <emscripten/bind.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <stdexcept>

#include "core/tuning/plan.hpp"
#include "core/tuning/tune_command.hpp"
#include "wasm/values.hpp"

namespace navwatch::wasm {
namespace {

/// The bridge's tuning plan, for the one RTL-SDR that the page drives. What the user chose outlives unplugging.
class DonglePlan {
public:
    /// Takes the dongle's USB strings.
    val arrive(const std::string& manufacturer, const std::string& product) {
        return or_failure([&] {
            const tuning::Model model = tuning::identify_rtl_sdr(manufacturer, product);
            name_ = to_string(model);
            if (model == tuning::Model::blog_v4l) {
                throw std::invalid_argument("The page’s driver cannot switch a V4L’s upconverter. Use navwatch serve.");
            }
            // The page's driver knows no tuners but these two.
            view_.hardware = {model, model == tuning::Model::blog_v4 ? tuning::Tuner::r828d : tuning::Tuner::r820t};
            plan_.arrive(seat_, name_, radio());
            open_ = true;
            return val(true);
        });
    }

    /// What the driver must set for the radio's present duty, and the channels to decode.
    val set_up() {
        return or_failure([&] {
            const tuning::Duty& duty = plan_.duty(seat_);
            view_.setup = tuning::fit(radio(), duty.channels);
            if (!view_.setup) throw std::invalid_argument("It cannot be tuned: " + describe_reach(radio()) + ".");
            const tuning::Setup& setup = *view_.setup;
            return to_js(report::Json{{"center_hz", setup.center_hz},
                                      {"sample_rate_hz", setup.sample_rate_hz},
                                      {"tuner_hz", setup.tuner_hz},
                                      {"whole_ppm", setup.whole_ppm},
                                      {"direct_sampling", to_string(setup.direct_sampling)},
                                      {"gain_db", report::or_null(setup.gain_db)},
                                      {"bias_tee", setup.bias_tee},
                                      {"channels", radio_json()["channels"]}});
        });
    }

    void start() { plan_.start(seat_); }

    void leave() {
        plan_.leave(seat_);
        view_.setup.reset();
        open_ = false;
    }

    /// Takes the bridge's `tune` command, and `upconverter_hz`, which a bridge is given when it starts.
    val tune(const val& command) {
        return or_failure([&] {
            report::Json fields = from_js(command);
            tuning::Settings settings = view_.settings;
            if (const auto shift_hz = optional_field<double>(command, "upconverter_hz")) {
                settings.upconverter_hz = *shift_hz;
                fields.emplace("ppm", settings.ppm);  // Else it might be refused as a command that says nothing.
            }
            const tuning::TuneCommand tune = tuning::read_tune_command(fields, settings);

            tuning::Plan plan = plan_;  // A command that is refused changes nothing.
            if (settings.upconverter_hz != view_.settings.upconverter_hz && open_) {
                plan.arrive(seat_, name_, {view_.hardware.value(), tune.settings});
            }
            if (tune.duty || tune.automatic) plan.direct(seat_, tune.duty);
            plan_ = std::move(plan);
            view_.settings = tune.settings;
            return val(true);
        });
    }

    [[nodiscard]] val status() const {
        report::Json unwatched = report::Json::array();
        for (const auto& [channel, reason] : plan_.unwatched()) {
            unwatched.push_back(tuning::channel_to_json(channel));
            unwatched.back()["reason"] = reason;
        }
        const auto remarks = view_.setup ? tuning::remarks(radio(), *view_.setup) : std::vector<std::string>{};
        return to_js(report::Json{{"name", name_},
                                  {"detail", fmt::to_string(fmt::join(remarks, " "))},
                                  {"radio", radio_json()},
                                  {"unwatched", unwatched}});
    }

private:
    [[nodiscard]] tuning::Radio radio() const { return {view_.hardware.value(), view_.settings}; }

    [[nodiscard]] report::Json radio_json() const {
        tuning::RadioView view = view_;
        view.duty = plan_.duty(seat_);
        view.automatic = !plan_.is_directed(seat_);
        report::Json json = tuning::radio_to_json(view);
        json["settable"].push_back("upconverter_hz");
        return json;
    }

    std::string name_{to_string(tuning::Model::rtl_sdr)};
    tuning::Plan plan_{tuning::list_wishes()};
    tuning::Plan::Seat seat_ = plan_.add(name_);
    tuning::RadioView view_;
    bool open_ = false;
};

}  // namespace

EMSCRIPTEN_BINDINGS(dongle_plan) {
    emscripten::class_<DonglePlan>("DonglePlan")
        .constructor<>()
        .function("arrive", &DonglePlan::arrive)
        .function("setUp", &DonglePlan::set_up)
        .function("start", &DonglePlan::start)
        .function("leave", &DonglePlan::leave)
        .function("tune", &DonglePlan::tune)
        .function("status", &DonglePlan::status);
}

}  // namespace navwatch::wasm
