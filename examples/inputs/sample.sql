-- Who ordered what.
CREATE TABLE orders (
  id integer PRIMARY KEY,
  customer integer NOT NULL REFERENCES customers,
  total decimal(8, 2) DEFAULT 0
);

insert into orders (id, customer, total) values (1, 7, 19.5), (2, 9, 240);

SELECT c.name, count(*) AS selected, sum(o.total * 1.2)
FROM customers c LEFT OUTER JOIN orders AS o ON o.customer = c.id
WHERE c.name NOT LIKE 'O''%' AND (o.total BETWEEN 10 AND 500 OR o.id IS NULL)
  AND c.id IN (Select customer From visits Where day > 20)
GROUP BY c.name HAVING count(*) > 1
ORDER BY selected DESC, c.name LIMIT 10;

UPDATE orders SET total = CASE WHEN total < 0 THEN -total ELSE total END WHERE NOT id = 2;
DELETE FROM visits WHERE day < 3;
