#pragma once

#include "core/tuning/setup.hpp"

namespace navwatch::test {

inline const tuning::Radio v3{};
inline const tuning::Radio v4{{tuning::Model::blog_v4, tuning::Tuner::r828d}};
inline const tuning::Radio v4l{{tuning::Model::blog_v4l, tuning::Tuner::r820t}};
inline const tuning::Radio e4000{{tuning::Model::rtl_sdr, tuning::Tuner::e4000}};
inline const tuning::Radio hf_plus{
    {.model = tuning::Model::airspy_hf, .sample_rates_hz = {768e3, 384e3, 256e3, 192e3}}};
inline const tuning::Radio airspy_r2{{.model = tuning::Model::airspy, .sample_rates_hz = {10e6, 2.5e6}}};

inline const std::vector<tuning::Channel> mf_channels{
    {System::navtex, 490e3}, {System::navdat, 500e3}, {System::navtex, 518e3}};
inline const tuning::Channel channel_70{System::dsc, 156.525e6};

inline tuning::Radio with(tuning::Radio radio, const tuning::Settings& settings) {
    radio.settings = settings;
    return radio;
}

}  // namespace navwatch::test
