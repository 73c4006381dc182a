"""The brief of hot-plate: the sample, the fit and what follows from it."""

from xlthermal.templates.kit import Brief, parts

# fmt: off
BRIEF = Brief(
    parts.Results("data_label", "fitted_diffusivity", "standard_error", "fitted_conductivity", "fitted_specific_heat",
                  "conductance", "u_value"),
    parts.Drawn('SHEET_LAYERS(layer_material,layer_mm,"top","Hot plate")'),
    parts.Rows("layer_table", "layer_material", "layer_thickness", "layer_k", "layer_density", "layer_c"),
    parts.Rows("position_table", "position_name", "position_mm", "position_count", "position_wall_rms",
               "position_rc_rms"),
    parts.Inputs(),
    parts.Steps(
        "start_temperature", "step_temperature", "sensor_depth", "fit_end",
        parts.Step("Diffusivity that best fits the readings", "Fourier's law, and least squares",
                   "∂T/∂t = α ∂²T/∂x²,  with α chosen to make Σ (T_read − T)² least",
                   result='{IF(ISNUMBER(fitted_diffusivity),ROUND(fitted_diffusivity*1000000,4)&" mm²/s","no result")}',
                   note="The hot face follows its own readings. Sample: {fit_model}."),
        "fit_residual", "fitted_rc", "fitted_conductivity", "fitted_specific_heat", "sample_resistance", "u_value",
    ),
    parts.Figures("Measured and computed", "Residuals"),
    checked=["The diffusivity that fits the readings at one position, and the properties that follow from it.",
             "The readings against histories computed from the properties of the layers."],
    not_checked=["Errors in depth, initial temperature and calibration, which the standard error leaves out.",
                 "Heat lost at the edges, moisture, and properties that change with temperature.",
                 "Steady conductivity: this is not a guarded hot-plate test, and gives no declared value."],
    references=['{IF(in_celsius,"","Microvolts are converted by the ITS-90 reference functions.")}'],
)
# fmt: on
