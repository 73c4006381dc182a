"""The fire curves that have a formula, as Excel formulas. Time is in minutes."""

import math

from xlthermal.exposure.curves import LEAST_K, LOGARITHMIC, MINUTE, NO_FORMULA, START, TIE
from xlthermal.exposure.fires import ANNEX_A
from xlthermal.workbook.export.native_call import NativeCall, figure
from xlthermal.workbook.export.values_sheet import NotNative
from xlthermal.workbook.parser import parse
from xlthermal.workbook.syntax import unparse


def curve(call: NativeCall) -> str:
    fire = call.read("fire").curve
    kind, rise, *terms = fire.formula
    if kind == NO_FORMULA and len(fire.times) > 1:
        raise NotNative
    call.pin("fire")
    t, start = call.number("time"), figure(START)
    if kind == NO_FORMULA:
        return figure(fire.final)
    if kind == LOGARITHMIC:
        return f"{start}+{figure(rise)}*LOG10({figure(terms[0] * MINUTE)}*{t}+1)"
    pairs = zip(terms[::2], terms[1::2], strict=True)
    heating = f"{start}+{figure(rise)}*(1{''.join(f'-{figure(a)}*EXP(-{figure(b * MINUTE)}*{t})' for a, b in pairs)})"
    if math.isinf(fire.times[0]):
        return heating
    (peak_time, end), peak = (time / MINUTE for time in fire.times), fire.temperatures[0]
    return _then_cooling(t, heating, figure(peak_time), figure(peak), figure((peak - START) / (end - peak_time)))


def parametric(call: NativeCall) -> str:
    """EN 1991-1-2 Annex A, with its steps on the sheet of values."""
    names = ("opening_factor", "b", "fire_load", "t_lim")
    inline = [call.number(name) for name in names]
    if call.is_array:
        raise NotNative
    o, b, q, limit = (unparse(call.site.portable(parse(text))) for text in inline)
    t = call.number("time")

    def step(label: str, formula: str, unit: str = "") -> str:
        return call.values.cell(f"Parametric fire: {label}", formula, unit, ANNEX_A)

    gamma = step("Γ", f"({o}/{b}/(0.04/1160))^2")
    burning = step("time to burn out if ventilation governs", f"0.0002*{q}/{o}*60", "min")
    k = step("k", f"IF(AND({o}>0.04,{q}<75,{b}<1160),1+({o}-0.04)/0.04*({q}-75)/75*(1160-{b})/1160,1)")
    fuel = f"IF({k}<{figure(LEAST_K)},#NUM!,(0.0001*{q}/({limit}/60)/{b}/(0.04/1160))^2*{k})"
    heating = step("Γ while heating", f"IF({burning}<={limit}*{figure(TIE)},{fuel},{gamma})")
    peak_time = step("time of the peak", f"MAX({burning},{limit})", "min")
    peak = step("peak", _annex_a_heating(heating, peak_time), "°C")
    rate = step("rate of cooling", f"250*(3-MIN(MAX({burning}/60*{gamma},0.5),2))*{gamma}/60", "K/min")
    return _then_cooling(t, _annex_a_heating(heating, t), peak_time, peak, rate)


def _annex_a_heating(gamma: str, t: str) -> str:
    hours = f"{gamma}*{t}/60"
    return f"20+1325*(1-0.324*EXP(-0.2*{hours})-0.204*EXP(-1.7*{hours})-0.472*EXP(-19*{hours}))"


def _then_cooling(t: str, heating: str, peak_time: str, peak: str, rate: str) -> str:
    cooling = f"{peak}-{rate}*({t}-{peak_time})"
    return f"IF({t}<{peak_time},{heating},IF({cooling}>20,{cooling},20))"
