\ How many chairs and tables earn the most in a week?
Maximize
  gain: 3 chairs + 5 tables
Subject To
  wood: chairs + 3 tables <= 10
  hours: 3 chairs + 2 tables <= 12
End
