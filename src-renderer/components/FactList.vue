<script setup lang="ts">
/** Each row is a label and its values, one for each run that is shown. */
defineProps<{ rows: string[][]; heads?: string[] }>();
</script>

<template>
  <table>
    <thead v-if="heads">
      <tr>
        <td />
        <th v-for="head in heads" :key="head" scope="col" class="text-right">{{ head }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="[label, ...values] in rows" :key="label">
        <th scope="row" class="quiet">{{ label }}</th>
        <td v-for="(value, index) in values" :key="index" class="number">{{ value }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: 100%;
  border-collapse: collapse;
}

th[scope='row'] {
  font-weight: normal;
  text-align: left;
}

td {
  padding: 2px 0 2px 10px;
  text-align: right;
}

tr + tr {
  border-top: var(--line);
}
</style>
