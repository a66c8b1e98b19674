"""Kingpost's Spark API from PySpark. docs/spark-api.md says how to run it."""

from pyspark.sql import DataFrame, SparkSession

spark = SparkSession.builder.getOrCreate()
friendships = spark.sql(
    "SELECT * FROM VALUES (1, 2, 2019), (2, 3, 2021), (3, 1, 2020), (3, 4, 2024)"
    " AS friendships(src, dst, since)"
)

builder = spark._jvm.io.kingpost.frames.TrussBuilder
truss = builder.fromEdges(friendships._jdf).maxDegree(1000).run()

trussness = DataFrame(truss.trussness(), spark)
members = DataFrame(truss.memberships(3), spark)
core = DataFrame(truss.kTruss(3).edges(), spark)

print("kmax:", truss.kmax())
print("trussness:", sorted(tuple(row) for row in trussness.collect()))
print("members:", sorted(tuple(row) for row in members.collect()))
print("3-truss:", core.columns, core.count())
