"""Each problem, worked by machine.

A problem's function yields the numbers that its file puts between « and », in their order,
and asserts its identities on the way. It goes another way than the solution where it can.
"""

import itertools
import math
import re
from fractions import Fraction

import numpy as np
import pytest
from numpy import cos, e, exp, log, pi, sin, sqrt
from numpy.polynomial import Chebyshev, Polynomial
from pytest import approx
from scipy.integrate import quad, simpson
from scipy.interpolate import BarycentricInterpolator, CubicHermiteSpline, CubicSpline
from scipy.optimize import brentq

from swi_lite import SWI, equidistant_points, kappa, tau
from swi_lite.teaching._numerals import value_of
from tools.chapters import ROOT

FILES = {path.stem[3:]: path for path in sorted(ROOT.glob("problems/[0-9][0-9]-*.md"))}
X = np.linspace(-1, 1, 20001)
T = Chebyshev.basis


def through(nodes, values):
    return BarycentricInterpolator(np.array(nodes, float), np.array(values, float))


def basis(nodes, x):
    return through(nodes, np.eye(len(nodes)))(x)


def weights(nodes):
    return np.array([1 / math.prod(a - b for b in nodes if b != a) for a in nodes])


def omega(nodes, x):
    return math.prod(x - node for node in nodes)


def swi(samples, kind=2, **options):
    return SWI(equidistant_points(len(samples) - 1), samples, kind=kind, **options)


def worst(f, n, **options):
    return abs(f(X) - SWI.from_function(f, n, kind=2, **options)(X)).max()


def first(test, numbers=range(1, 9999)):
    return next(n for n in numbers if test(n))


def cosine_sum(coefficients, theta):
    return sum(a * cos(k * theta) for k, a in enumerate(coefficients))


def noise(*shape):
    return np.random.default_rng(24).normal(size=shape)


def misprint():
    def sums(table):
        return np.diff(table, 4)

    yield from weights(range(5))
    assert weights(range(5)) @ noise(5) == approx(np.polyfit(range(5), noise(5), 4)[0])
    table = np.array([3, 2, 7, 24, 95, 118, 207])
    repairs = [(i, v) for i in range(7) for v in range(300) if not sums(np.where(np.arange(7) == i, v, table)).any()]
    (repair,) = repairs
    yield from [*repair, *sums(table)]
    pairs = sums(np.eye(6))
    assert pairs.tolist() == [[1, 0], [-4, 1], [6, -4], [-4, 6], [1, -4], [0, 1]]
    assert all(abs(np.linalg.det([a, b])) > 0.5 for a, b in itertools.combinations(pairs, 2))


def square_root():
    nodes = [100, 121, 144]
    p = through(nodes, [10, 11, 12])
    low, high = (omega(nodes, 115) * xi**-2.5 / 16 for xi in (144, 100))
    assert low < sqrt(115) - p(115) < high
    yield from [p(115), *basis(nodes, 115), low, high, omega(nodes, 115)]
    x = np.arange(0.5, 400)
    assert ((p(x) > sqrt(x)) == ((x < 100) | ((x > 121) & (x < 144)))).all()
    yield from [p(1), round(-omega(nodes, 1) / 16, -3), p(1) - 1, -omega(nodes, 1), high / low]


def safe_functions():
    def bound(n):
        return (10 / n) ** (n + 1) / (4 * n + 4)

    def log_bound(a, n):
        return math.lgamma(n + 2) - (n + 2) * log(a - 1) + (n + 1) * log(2 / n) - log(4 * n + 4)

    def error(f, n):
        return abs(through(equidistant_points(n), f(equidistant_points(n)))(X) - f(X)).max()

    yield from [bound(10), first(lambda n: bound(n) < 1e-6), bound(16), bound(17)]
    for n in range(1, 18):
        assert abs(omega(equidistant_points(n), X)).max() <= math.factorial(n) * (2 / n) ** (n + 1) / 4 * (1 + 1e-12)
        assert error(lambda x: sin(5 * x), n) <= bound(n)
    yield brentq(log_bound, 1.1, 3, args=(10**7,))
    assert error(lambda x: 1 / (1.5 - x), 20) < 1e-6 and error(lambda x: sin(5 * x), 100) > 1


def smallest_node_polynomial():
    def bound(n):
        return e / 2**n / math.factorial(n + 1)

    even = Polynomial.fromroots([-1, -1 / 3, 1 / 3, 1])
    place = even.deriv().roots()[0]
    assert abs(even(X)).max() == approx(-even(place))
    yield from [-even(place), place**2, abs(omega(T(4).roots(), X)).max()]
    for n in range(1, 9):
        assert np.allclose(omega(T(n + 1).roots(), X), T(n + 1)(X) / 2**n)
        for shift in noise(20, n + 1) / 100:
            assert abs(omega(T(n + 1).roots() + shift, X)).max() > 2.0**-n
    yield from [first(lambda n: bound(n) < 1e-6), bound(6), bound(7)]


def shorter_series():
    yield from Polynomial.basis(4).convert(kind=Chebyshev).coef[::2]
    taylor = Polynomial([1, 0, -1 / 2, 0, 1 / 24])
    series = taylor.convert(kind=Chebyshev)
    parabola = series.cutdeg(2).convert(kind=Polynomial)
    bound, floor = series.coef[4] + 1 / 720, series.coef[4] - 1 / 720
    assert abs(cos(X) - taylor(X)).max() < 1 / 720 and bound / 2 < floor < abs(cos(X) - parabola(X)).max() < bound
    assert np.allclose(Chebyshev.interpolate(taylor, 3)(X), parabola(X))
    yield from [parabola.coef[0], -parabola.coef[2], bound, cos(1) - 1 / 2, floor]


def steep_at_the_ends():
    gaps = abs(np.diff(kappa(equidistant_points(10), 10, 2)))
    yield from [gaps.max(), gaps.min(), np.mean(abs(cos(np.linspace(0, pi, 10**5))) > 0.9)]
    assert tau(1 - 1e-8, 4, 2) - tau(1, 4, 2) == approx(2 / pi * sqrt(2e-8))
    assert (cos(pi * X / 2) >= 1 - abs(X)).all()
    g = tau(X, 4, 2) ** 3 - 3 * tau(X, 4, 2)
    assert abs(np.diff(g) / np.diff(X)).max() <= 2 * 6 / pi


def negative_concentration():
    q, t = SWI([0, 1, 2, 3], [6, 3, 0, 0], kind=2), np.linspace(0, 3, 300001)
    assert np.allclose(q(t), Polynomial([1, 3, 2])(cos(pi * t / 3)))
    assert swi([0, 1, 1, 1])(-0.7) ** 2 + swi([1, 0, 0, 0])(-0.7) ** 2 < 0.9
    yield from [*q.coefficients, q(1.5), q(t).min(), t[q(t).argmin()]]


def no_coefficients():
    def formula(w, nodes, y, z):
        return (w * y / (z - nodes)).sum() / (w / (z - nodes)).sum()

    nodes, y, z = cos(np.linspace(0, pi, 4)), np.array([2, 1, 3, 0]), sin(pi / 4)
    terms = weights(nodes) / (z - nodes)
    assert terms @ y / terms.sum() == approx(swi(y)(-0.5))
    yield from [*weights(nodes), swi(y)(-0.5), z, terms @ y, terms.sum()]
    yield formula(np.array([1, -1, 1, -1]), nodes, y, z)
    for n in range(2, 9):
        nodes, signs = cos(np.linspace(0, pi, n + 1)), (-1.0) ** np.arange(n + 1)
        assert weights(nodes) / weights(nodes)[0] == approx(signs * np.r_[1, [2] * (n - 1), 1])
        assert weights(nodes) == approx(1 / Polynomial.fromroots(nodes).deriv()(nodes))
        assert omega(nodes, cos(0.3)) == approx(-(2.0 ** (1 - n)) * sin(0.3) * sin(0.3 * n))
        assert formula(signs, nodes, noise(n + 1), nodes[1] + 1e-10) == approx(noise(n + 1)[1])
        assert formula(signs, nodes, 7, 0.3) == approx(7)


def mean_square():
    yield from swi([1, 4, 1], 1).coefficients
    assert np.allclose(swi(noise(9) + noise(9)[::-1], 1).coefficients[1::2], 0)
    for y in (noise(9), np.array([1, 4, 1])):
        a = swi(y, 1).coefficients
        mean = quad(lambda theta, a=a: cosine_sum(a, theta) ** 2, 0, pi)[0] / pi
        assert mean == approx(np.mean(y**2)) == a[0] ** 2 + (a[1:] ** 2).sum() / 2
    q = swi([1, 1, -1], 1)
    yield from [mean, q(-0.5), *q.coefficients]


def true_and_useless():
    def g(z):
        return 1 / (1.25 - z)

    error = g(X) - Chebyshev.interpolate(g, 5)(X)
    assert np.allclose(error, T(6)(X) * g(X) / T(6)(1.25))
    assert [T(k)(1.25) for k in range(9)] == approx([(2**k + 2.0**-k) / 2 for k in range(9)])
    yield from [g(1) ** 7 / 2**5, abs(error).max(), 1 - T(11).roots().max()]


def thin_layer():
    def model(t, n):
        return 0.4 / (n * (1 + n * t))

    def errors(n):
        return np.array([model(0, n), model(1, n), quad(model, 0, 2, args=(n,), epsabs=0)[0]])

    assert errors(50)[2] == approx(0.4 * log(101) / 50**2)
    yield from [*errors(100), *np.log2(errors(100) / errors(200))]
    yield from (first(lambda n, t=t: model(t, n) <= 1e-4 * (1 + 1e-12)) for t in (0, 0.1))


def next_reading():
    def bound(n):
        return omega(0.2 * np.arange(n + 1), 0.2 * (n + 1)) / math.factorial(n + 1) + 1e-4 * gain(n)

    def gain(n):
        return abs(basis(range(n + 1), n + 1)).sum()

    yield from [*basis(range(3), 3), basis(range(3), 3) @ [10, 10.4, 11], 0.05 * gain(2)]
    for n in range(1, 9):
        assert basis(range(n + 1), n + 1) == approx([(-1) ** (n - i) * math.comb(n + 1, i) for i in range(n + 1)])
        assert gain(n) == approx(2 ** (n + 1) - 1) and basis([0, n], n + 1) == approx([-1 / n, 1 + 1 / n])
    best = min(range(1, 12), key=bound)
    yield from [best, bound(best), bound(2), bound(3), bound(4)]


def worst_and_typical():
    values = basis(range(4), 0.5)
    yield from [abs(values).sum(), np.linalg.norm(values), *values]
    for count in (2, 5, 20):
        cardinals = np.array([swi(y, 1)(X) for y in np.eye(count)])
        theta, squares = pi / 2 * (1 + (count - 1) / count * X), (cardinals**2).sum(0)
        assert np.allclose(squares, (1 + 2 * sum(cos(k * theta) ** 2 for k in range(1, count))) / count)
        assert (squares < 2).all() and (squares > 1 / count - 1e-12).all()
        assert (sqrt(squares) <= abs(cardinals).sum(0) + 1e-12).all()
    yield from [0.5 * (1 + 2 / pi * log(1000)), sqrt(2 / 12)]


def geometric_after_all():
    def f(x):
        return 1 / (5 + 3 * sin(pi * x / 2))

    def bound(n):
        return (2 + 2 / pi * log(n + 1)) * sum(3.0**-k / 2 for k in range(n + 1, 99))

    def tilted(x):
        return f(x) + x / 100

    slopes = f(np.array([-1, 1]) + 1e-20j).imag * 1e20
    assert np.allclose(f(X), cosine_sum([1 / 4, *(3.0**-k / 2 for k in range(1, 40))], pi * (1 + X) / 2))
    assert all(worst(f, n) < bound(n) for n in range(1, 20))
    assert worst(tilted, 10) == approx(0.38 / 1000, rel=0.05)
    yield from [f(-1), f(1), abs(slopes).max(), bound(10), 0.38 / 100 / 10, 0.38 / 100 / 1e-6]


def where_is_the_peak():
    nodes = cos(np.linspace(pi, 0, 10**5 + 1))
    degrees = [np.diff(nodes)[nodes.searchsorted(c)] * 10**5 / 0.01 for c in (0, 0.6, 0.95)]
    assert degrees == approx([pi * sqrt(1 - c**2) / 0.01 for c in (0, 0.6, 0.95)], rel=1e-3)
    ratios = np.diff(nodes) / 2e-5
    shares = np.diff(nodes) * (nodes[1:] > 0.5) / 0.5
    assert 1 - nodes[-2] == approx(pi**2 / 2e10, rel=1e-5) and ratios @ shares == approx(
        pi * (pi / 6 - sqrt(3) / 8), rel=1e-4
    )
    yield from [first(lambda n: 1 - cos(pi / n) <= 0.01), 1 - cos(pi / 22), 1 - cos(pi / 23)]
    yield from [2 / 0.01, *degrees, shares[ratios > 1].sum(), ratios @ shares]


def correction_by_hand():
    def odd_derivatives(m):
        powers = [Polynomial.basis(j) for j in range(1, 2 * m + 1)]
        return np.array([[p.deriv(k)(end) for p in powers] for k in range(1, 2 * m, 2) for end in (-1, 1)])

    plain, rest = swi([-1, 0, 1]), swi([2, 0, -2])
    assert np.allclose(plain(X), sin(pi * X / 2)) and np.allclose(rest(X), -2 * sin(pi * X / 2))
    assert np.allclose(swi([2, 0, -2] + noise(3))(X) - rest(X), swi(noise(3))(X))
    assert [np.linalg.matrix_rank(odd_derivatives(m)) for m in range(1, 5)] == [2, 4, 6, 8]
    yield from [plain(0.5) - 1 / 8, 1 / 8 - 1.5 - rest(0.5), *np.linalg.solve(odd_derivatives(2), [0, 0, 0, 1])[::-1]]


def held_out():
    def misses(y):
        return y[1::2] - np.interp(np.arange(1, len(y), 2), np.arange(0, len(y), 2), y[::2])

    found = misses(np.array([20.0, 23.1, 25.0, 25.9, 26.0, 25.6, 24.9]))
    assert np.allclose(misses((0.3 * np.arange(7)) ** 2), -(0.3**2))
    miss, true = np.linalg.norm([misses(y) for y in np.eye(3)]), np.linalg.norm(basis([0, 1], 0.5))
    scores = np.array(list(itertools.product([1, 3], repeat=5)))
    assert scores.min(1).mean() == 1 + 2**-4
    yield from [*found, found.max() / 4, miss, true, true / (miss / 4), scores.min(1).mean(), scores.mean()]


def gap_in_the_tide():
    def line(hours):
        return 2 * speed**2 * hours**2 / 8

    def nodes(steps):
        return np.array([-1, 0, steps, steps + 1]) - steps / 2

    def gain(steps):
        return abs(basis(nodes(steps), 0)).sum()

    speed = 2 * pi / 12.4
    yield from [round((1.33 - 0.5) * 6) - 1, round(24 / 0.17), 24 * 6]
    yield from [line(5 / 6), first(lambda missing: line((missing + 2) / 6) > 0.1), 2 * speed**2]
    yield brentq(lambda hours: line(hours) - 0.1, 0, 9)
    assert [gain(steps) for steps in range(1, 9)] == approx([1 + s**2 / (2 * s + 2) for s in range(1, 9)])
    cubic = 2 * speed**4 * omega(nodes(5) / 6, 0) / 24
    assert 2 - through(nodes(5) / 6, 2 * cos(speed * nodes(5) / 6))(0) == approx(cubic, rel=0.01)
    yield from [cubic + 0.01 * gain(5), line(5 / 6) + 0.01, line(5 / 6) + 0.03, cubic + 0.03 * gain(5), cubic, gain(5)]


def twice_as_fast():
    theta, powers = np.linspace(0, pi, 5), 0.5 ** np.arange(60)
    yield from (swi(cos(k * theta)).coefficients.argmax() for k in (5, 7, 8, 11))
    a = swi(cosine_sum(powers, theta)).coefficients
    assert a[1:4] == approx([(0.5**k + 0.5 ** (8 - k)) / (1 - 0.5**8) for k in (1, 2, 3)])
    assert a[0] - 1 == approx(powers[8::8].sum())
    yield from [a[0], a[1], a[0] - 1, 2 * powers[5:].sum()]
    y, c = equidistant_points(12) ** 2, 16 / pi**2
    odd, even = swi(y[1::2], 1).coefficients[0] - 1 / 3, swi(y[::2]).coefficients[0] - 1 / 3
    assert even == approx(c * pi**2 / (24 * 6**2)) == -2 * odd
    assert (2 * y[1::2].mean() + swi(y[::2]).coefficients[0]) / 3 == approx(simpson(y, dx=1 / 12))
    yield from [even / (even - odd), odd / (odd - even)]


def kink_and_corners():
    def true(f, k):
        return quad(lambda x: f(x) * cos(k * pi * (1 + x) / 2), -1, 1, points=[0, -1 / 3], limit=200)[0]

    for k in range(1, 13):
        assert true(abs, k) == approx(16 / (pi * k) ** 2 * (k % 4 == 2), abs=1e-12)
        assert true(lambda x: abs(x) - x**2 / 2, k) == approx(8 / (pi * k) ** 2 * [-1, 0, 1, 0][k % 4], abs=1e-12)
    for n in (4, 20, 84):
        assert worst(abs, n) < 2 * (16 / (pi * np.arange(n + 2, 10**6, 4)) ** 2).sum() < 8 / (pi**2 * n)
    yield from [true(abs, 2), first(lambda n: 8 / (pi**2 * n) <= 0.01, range(4, 999, 4)), 8 / pi**2 / 0.01]
    u = np.array([-0.811, -0.405, 0.405])
    assert [k**2 * true(lambda x: abs(x + 1 / 3) - x**2 / 2, k) for k in (30, 31, 32)] == approx(u, abs=5e-4)
    yield from [-u[0] * pi**2 / 4, 2 / pi * np.arccos((u[0] + u[2]) / (2 * u[1])) - 1]


def four_poles():
    def rho(z):
        return abs(np.roots([1, -2 * z, 1])).max()

    poles = np.roots([16, 0, 0, 0, 1])
    b = poles.imag.max()
    assert np.allclose(abs(poles.real), b) and np.allclose(abs(poles.imag), b)
    for z in [*poles, *(noise(9, 2) @ [1, 1j])]:
        assert abs(z - 1) + abs(z + 1) == approx(rho(z) + 1 / rho(z))
    for height in (0.01, 0.5, 3):
        assert height + sqrt(1 + height**2) == approx(rho(1j * height)) and rho(1j * height) < exp(pi * height / 2)
    pole, slope = b + 1j * b, -(1 / (1 + 16 * (1 + 1e-20j) ** 4)).imag * 1e20
    yield from [b, rho(pole), abs(pole - 1), abs(pole + 1)]
    yield from [log(1e8) / log(rho(pole)), log(1e8) / (pi * b / 2), 0.0988 * slope / 1e-8 / 1e6, slope]


def how_sharp():
    def potential(z):
        return 1 + quad(lambda v: log(abs(z - v)), -1, 1, points=[z.real])[0] / 2

    for x in (0.3, 0.88):
        assert 2 * potential(x) == approx((1 + x) * log(1 + x) + (1 - x) * log(1 - x))
        assert potential(1j * x) == approx(log(1 + x**2) / 2 + x * np.arctan(1 / x))
    shortfall = potential(1) - potential(0.5j)
    assert exp(20 * shortfall) < 2
    yield from [potential(0), potential(1), log(10) / shortfall]
    yield from map(potential, [1j / sqrt(3), 0.5j, 1j / 3, 0.88, 0.89])


def spline_and_wave():
    y0, y1, d0, d1 = noise(4)
    assert CubicHermiteSpline([0, 1], [y0, y1], [d0, d1])(0.5) == approx((y0 + y1) / 2 + (d0 - d1) / 8)
    t = np.arange(-50, 51)
    for nu in (0.4, 3, pi / 2):
        spline, slope = CubicSpline(t, sin(nu * t)), 3 * sin(nu) / (2 + cos(nu))
        assert spline(3, 1) == approx(slope * cos(3 * nu))
        assert spline(3.5) / sin(3.5 * nu) == approx(cos(nu / 2) + slope / 4 * sin(nu / 2))
        factor = 2 * noise(3) @ cos((np.arange(3) + 0.5) * nu)
        assert np.r_[noise(3)[::-1], noise(3)] @ sin(nu * np.arange(-2, 4)) == approx(factor * sin(nu / 2))
        far = np.arange(-(10**5), 10**5)
        assert np.sinc(0.5 - far) @ sin(nu * far) == approx(sin(nu / 2), abs=1e-3)
    yield from [spline(0, 1), nu, spline(0.5) / sin(nu / 2), np.interp(0.5, t, sin(nu * t)) / sin(nu / 2)]


def damp_and_choose():
    def predict(y, mu):
        rows = [[1, -1], [1, 0], [1, 1], [mu, 0], [0, mu]]
        return np.linalg.lstsq(rows, [*y, 0, 0])[0] @ [1, 2]

    def chosen(a, b, c):
        return c if abs(c - b) < abs(c - (2 * b - a)) else 2 * c - b

    y = np.array([1, 2, 4])
    plain, damped = (np.array([predict(unit, mu) for unit in np.eye(3)]) for mu in (0, 1))
    assert predict(y, 0.3) == approx(y.sum() / 3.09 + 2 * (y[2] - y[0]) / 2.09)
    yield from [predict(y, 0), predict(y, 1), abs(plain).sum(), abs(damped).sum(), *plain, *damped]
    yield predict(y, 1) - (predict(y + 273, 1) - 273)
    yield from [chosen(0, 1, 2), chosen(2, 0, 0), chosen(2, 1, 2), chosen(0, 2, 3 - 1e-12), chosen(0, 2, 3 + 1e-12)]


def is_printed_as(value, figure):
    if "/" in figure:
        return value == approx(float(Fraction(figure)), rel=1e-8)
    printed = value_of(figure)
    return abs(value - float(printed)) <= 10.0 ** printed.as_tuple().exponent / 2


@pytest.mark.parametrize("name", FILES)
def test_every_number_is_computed_and_every_identity_holds(name):
    figures = re.findall("«(.+?)»", FILES[name].read_text("utf-8"))
    values = list(globals()[name.replace("-", "_")]())
    pairs = zip(figures, values, strict=True)
    assert figures and [(figure, value) for figure, value in pairs if not is_printed_as(value, figure)] == []


@pytest.mark.parametrize("name", FILES)
def test_no_answer_has_a_decimal_that_is_neither_given_nor_computed(name):
    text = FILES[name].read_text("utf-8")
    worked = r"^### .*?(?=^## |\Z)"
    given = re.findall(r"\d+\.\d+", re.sub(worked, "", text, flags=re.S | re.M))
    others = re.sub("«.+?»", "", "".join(re.findall(worked, text, re.S | re.M)))
    assert set(re.findall(r"\d+\.\d+", others)) <= set(given)
