-- The panel's arms in order with their people, and then those who have none. Arm 0 is no arm.
SELECT s.arm_order AS "order", s.arm AS name, count(DISTINCT p.{{ident .Person}}) AS people
FROM {{table "panel"}} p LEFT JOIN {{table "study_arms"}} s ON s.arm = p.arm
GROUP BY s.arm_order, s.arm ORDER BY s.arm_order NULLS LAST
