"""Kingpost inside a PySpark session. docs/spark-api.md says how to run it."""

from pyspark.sql import SparkSession

import kingpost.spark

spark = SparkSession.builder.config("spark.jars", kingpost.spark.jars()).getOrCreate()
friendships = spark.sql(
    "SELECT * FROM VALUES (1, 2, 2019), (2, 3, 2021), (3, 1, 2020), (3, 4, 2024)"
    " AS friendships(src, dst, since)"
)

truss = kingpost.spark.build(friendships, max_degree=1000)

print("kmax:", truss.kmax)
print("trussness:", sorted(tuple(row) for row in truss.trussness().collect()))
print("members:", sorted(tuple(row) for row in truss.memberships(3).collect()))
print("cores:", sorted((row.id, row.core) for row in truss.vertices().collect()))
