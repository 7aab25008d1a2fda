"""The factored basis, the minimal generators and the fan."""

import json
import math
import pickle

import pytest

from lexgame import PointIdeal, ProjectiveIdeal

POINTS = [(0, 0, 1), (0, 1, 1), (2, 1, 0), (2, 1, 3), (1, 4, 4), (0, 2, 5)]


def test_the_products_are_a_basis():
    ideal = PointIdeal(POINTS, 101)
    products = [math.prod(factors) for _, factors in ideal.factored_basis()]
    assert [f.lead for f in products] == ideal.corners and all(map(ideal.contains, products))
    assert len(json.loads(ideal.export("json", "factored"))["factored"]) == len(products)
    with pytest.raises(ValueError, match="lex"):
        PointIdeal(POINTS, 101, "degrevlex").factored_basis()


def test_the_degrees_of_the_generators_do_not_depend_on_the_order():
    # Four cubics generate. The six ratios x1 : x2 differ, so the lex basis also has a sextic.
    points = [(1, k, k**3) for k in range(6)]
    ideals = [ProjectiveIdeal(points, order=order) for order in ("lex", "degrevlex")]
    degrees = [sorted(g.degree for g in ideal.minimal_generators()) for ideal in ideals]
    exported = json.loads(ideals[0].export("json", "minimal"))
    assert degrees[0] == degrees[1] == sorted(exported["generator_degrees"]) == [3] * 4
    assert len(degrees[0]) < len(ideals[0].groebner_basis())


def test_each_cone_has_the_escalier_of_its_weights():
    ideal = PointIdeal(POINTS)
    fan = pickle.loads(pickle.dumps(ideal.fan()))
    for weights, escalier, corners in fan:
        own = PointIdeal(POINTS, order=weights)
        assert (set(own.escalier), own.corners) == (set(escalier), corners)
    assert fan.complete and not ideal.fan(2).complete and ideal.fan(2) == fan[:2]
    assert len(json.loads(ideal.export("json", "fan"))["cones"]) == len(fan)
    assert PointIdeal([(0, 0), (1, 1)]).draw("fan").count("weights") == 2
