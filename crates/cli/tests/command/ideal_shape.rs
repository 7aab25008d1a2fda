//! The factored basis, the minimal generators and the fan.

use serde_json::json;

use crate::{THREE, json, parabola, refused, text};

#[test]
fn a_factored_basis_has_the_corners_as_its_leads() {
    assert!(text("basis - --factored", THREE).ends_with("\n(x - 1)*x\nx*y\n(y + x - 1)*(y - 2)\n"));
    let result = json("basis - --factored", THREE);
    assert_eq!(
        result["factored"][1],
        json!({"lead": [1, 1], "factors": [[[[1, 0], "1"]], [[[0, 1], "1"]]]})
    );
    assert_eq!(
        (result.get("basis"), &result["escalier"]),
        (None, &json("basis -", THREE)["escalier"])
    );
    assert!(text("basis - --factored --format csv", THREE).contains("\nfactored,3,2,1,-2\n"));
    refused("basis - --factored --order degrevlex", THREE, 2, "lex");
}

#[test]
fn minimal_generators_are_elements_of_the_basis() {
    let points = "1,0,0\n1,1,1\n1,2,4\n1,3,9\n1,4,16\n1,5,25\n";
    let (all, minimal) =
        (json("basis - --projective", points), json("basis - --projective --minimal", points));
    let [all, kept] = [&all, &minimal].map(|result| result["basis"].as_array().unwrap());
    assert!(kept.len() == 2 && all.len() > 2 && kept.iter().all(|element| all.contains(element)));
    assert_eq!(minimal["generator_degrees"], json!([2, 3]));
    refused("basis - --minimal", points, 2, "--projective");
}

#[test]
fn a_fan_stops_at_its_limit() {
    let fan = json("fan -", parabola(3));
    let lex = json!({"weights": [1, 3], "escalier": [[0, 0], [1, 0], [2, 0]], "corners": [[3, 0], [0, 1]]});
    assert_eq!(
        (fan["cones"].as_array().unwrap().len(), &fan["cones"][0], fan.get("complete")),
        (3, &lex, None)
    );

    let part = json("fan - --limit 1", parabola(3));
    assert_eq!((&part["cones"], &part["complete"]), (&json!([lex]), &json!(false)));
    assert_eq!(text("draw fan -", parabola(3)).matches("weights").count(), 3);
    refused("draw fan -", "1,2,3\n", 1, "2 variables");
}
