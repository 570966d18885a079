<script setup lang="ts">
import { History } from 'lucide-vue-next'
import UiButton from '../controls/UiButton.vue'

defineProps<{ text: string; action: string; isBusy: boolean }>()
const emit = defineEmits<{ refresh: [] }>()
</script>

<template>
  <div class="stale" role="status">
    <History :size="15" />
    <span class="truncate">{{ text }}</span>
    <UiButton :disabled="isBusy" @click="emit('refresh')">{{ isBusy ? 'Working…' : action }}</UiButton>
  </div>
</template>

<style scoped>
.stale {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  padding: 4px 8px 4px 12px;
  background: var(--warning-soft);
}
svg,
span {
  color: var(--warning);
}
span {
  flex: 1;
}
</style>
